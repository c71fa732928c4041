import { verdictOf } from '@shared/audit/report/verdict'
import type { Command } from 'commander'
import { EXIT, exitStatusOf } from '../exit-status'
import { checkFiles, type FilesOptions } from './check-files'
import { failureJson, totalLine, validationJson, validationLines, verdictLine } from './validate-output'

export function runValidate(typed: string[], options: FilesOptions, command: Command): Promise<void> {
  return checkFiles(typed, options, command, {
    task: 'validate',
    done: 'validated',
    statusOf: ({ outcome, findings }) => (verdictOf(outcome).isValidated ? exitStatusOf(findings) : EXIT.failed),
    json: validationJson,
    failureJson,
    lines: (path, validation, rules) => validationLines(path, validation, rules, options),
    verdictLine,
    totalLine,
  })
}
