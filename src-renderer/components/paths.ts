// The engine may run on any system, so both separators count.

function nameStart(path: string): number {
  return Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1
}

export function fileNameOf(path: string): string {
  return path.slice(nameStart(path))
}

/** With its last separator, so that a root stays a root. Empty for a bare name. */
export function folderOf(path: string): string {
  return path.slice(0, nameStart(path))
}

export function isAbsolute(path: string): boolean {
  return /^([\\/]|~[\\/]|[a-z]:[\\/])/i.test(path)
}

export function isSchemaFile(name: string): boolean {
  return /\.(exp|express)$/i.test(name)
}

export function isIdsFile(name: string): boolean {
  return /\.ids$/i.test(name)
}

export function isDataFile(name: string): boolean {
  return /\.(stp|step|p21|stpz|ifc|ifczip|spf|pcf)(\.gz)?$/i.test(name)
}

export function fileIcon(name: string): string {
  if (isSchemaFile(name)) return 'book'
  return isDataFile(name) ? 'package' : 'file'
}
