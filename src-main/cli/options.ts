import { Option, type Command } from 'commander'

export interface FormatOptions {
  format: 'text' | 'json'
}

export interface DataOptions extends FormatOptions {
  schema?: string
  encoding?: string
}

export function withFormatOption(command: Command): Command {
  return command.addOption(
    new Option('--format <format>', 'text for people, or one JSON value for scripts')
      .choices(['text', 'json'])
      .default('text'),
  )
}

/** The options of every command that reads a data file. */
export function withDataOptions(command: Command): Command {
  return withFormatOption(command)
    .option('--schema <file>', 'the EXPRESS file to use, instead of looking for one')
    .option('--encoding <name>', 'how to read bytes outside ASCII, such as gbk or shift_jis')
}

export interface AllOption {
  all?: boolean
}

export function withAllOption(command: Command): Command {
  return command.option('--all', 'leave nothing out of the text')
}
