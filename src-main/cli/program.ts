import { messageOf, UserError } from '@shared/common/user-error'
import { Command, CommanderError } from 'commander'
import { description, version } from '../../package.json'
import { guardTemporaryFiles } from '../disk/atomic-write'
import { registerCommands } from './commands/all'
import { registerOpen, registerServe } from './commands/open'
import { EXIT } from './exit-status'
import { removeOnInterrupt } from './interrupts'
import { printJson } from './output/print'
import { printable } from './output/style'

const EXIT_STATUS_HELP = `
Exit status:
  0  no errors
  1  errors found; by audit, a finding as grave as --fail-on
  2  the job could not be done`

function createProgram(): Command {
  const program = new Command('stepbench')
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .helpCommand(true)
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', EXIT_STATUS_HELP)
    .exitOverride()
  for (const register of [registerCommands, registerServe, registerOpen]) register(program)
  return program
}

/** Looks at the raw arguments, since parsing them may be what failed. */
function asksForJson(words: string[]): boolean {
  return words.some((word, at) => word === '--format=json' || (word === '--format' && words[at + 1] === 'json'))
}

function reportFailure(error: unknown): { code: string; message: string } {
  // Commander has printed its own.
  if (error instanceof CommanderError) return { code: 'usage', message: error.message.replace(/^error: /, '') }
  if (error instanceof UserError) {
    console.error(`stepbench: ${printable(error.message)}`)
    return { code: error.code, message: error.message }
  }
  console.error('stepbench: This is a fault in Stepbench itself. Please report it.\n', error)
  return { code: 'internal', message: messageOf(error) }
}

export async function runProgram(words: string[]): Promise<void> {
  process.stdout.on('error', onOutputError)
  guardTemporaryFiles(removeOnInterrupt)
  try {
    await createProgram().parseAsync(words, { from: 'user' })
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return
    process.exitCode = EXIT.failed
    const failure = reportFailure(error)
    if (asksForJson(words)) await printJson({ error: failure })
  }
}

/** A reader that has seen enough, such as `head`, closes the pipe. That changes neither the work nor its status. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE') return
  console.error(`stepbench: The output could not be written (${error.message}).`)
  process.exit(EXIT.failed)
}
