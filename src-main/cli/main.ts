#!/usr/bin/env node
// Imports next to nothing, so that a command's thread is starting while the rest is loaded.
import { startWorkerEarly } from '../workers/early-start'
import type { CommandTaskName } from './engine/command-tasks'

const TASKS_BY_COMMAND = new Map<string, CommandTaskName>([
  ...(['audit', 'validate', 'diff', 'fix', 'mesh', 'query'] as const).map((name) => [name, name] as const),
  ['get', 'getShown'],
])

// The command of a Linux package and some editors' terminals set it. It would make the desktop app run as plain Node.
delete process.env.ELECTRON_RUN_AS_NODE
const words = process.argv.slice(2)
const task = TASKS_BY_COMMAND.get(words[0])
if (task) startWorkerEarly(task)
await (await import('./program')).runProgram(words)
