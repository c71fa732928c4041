/** What `runTask` can run. Each is loaded alone, when it is wanted. Requests and results are plain data. */
export const commandTasks = {
  audit: async () => (await import('./audit-task')).auditTask,
  validate: async () => (await import('./validate-task')).validateTask,
  share: async () => (await import('./share-task')).shareTask,
  convert: async () => (await import('./convert-task')).convertTask,
  diff: async () => (await import('./diff-task')).diffTask,
  fix: async () => (await import('./fix-task')).fixTask,
  info: async () => (await import('./info-task')).infoTask,
  iso: async () => (await import('./iso-task')).isoTask,
  mesh: async () => (await import('./mesh-task')).meshTask,
  parts: async () => (await import('./parts-task')).partsTask,
  extract: async () => (await import('./pass-on-tasks')).extractTask,
  anonymize: async () => (await import('./pass-on-tasks')).anonymizeTask,
  query: async () => (await import('./query-task')).queryTask,
  getJson: async () => (await import('./get-task')).getJsonTask,
  getShown: async () => (await import('./get-task')).getShownTask,
}

export type CommandTaskName = keyof typeof commandTasks
export type CommandTask<Name extends CommandTaskName> = Awaited<ReturnType<(typeof commandTasks)[Name]>>
