// Finds absolute paths, and the folders of users, in free text.

const HOMES = 'users|home|documents and settings|dokumente und einstellungen|benutzer'
/** PDMS names its items like paths, so one of Unix must start at a usual folder or end in a file's name. */
const UNIX_ROOTS = String.raw`home\w*|users|usr\w*|tmp|var|mnt|media|net|opt|srv|root|data|volumes|private|work|export|scratch|nfs|afs`
const STARTS = [
  String.raw`file:/+(?:[a-z]:)?|\b(?:smb|cifs|afp|nfs)://|\\\\[?.]\\(?:[a-z]:)?`,
  String.raw`(?<![\p{L}\p{N}\\])[a-z]:(?=[\\/]+[^\s\\/])`,
  String.raw`(?<![^\s"'([=<,;])(?:\\\\+|//)[\w.$-]{2,}(?=[\\/]+\S)`,
  String.raw`(?<![^\s"'([=<,;:])(?:~(?=/\w)|/(?:${UNIX_ROOTS})(?=/)|(?=(?:/[\w.-]+){2,}\.(?:stp|step|ifc|p21|prt|asm|sld\w+|cat\w+|ipt|iam|dwg|dgn|rvt|fcstd|pdf|txt|xml)\b|(?:/[\w.-]+){3,}\.[a-z][a-z_]{1,9}\b))`,
  String.raw`(?<![^\s"'([=<,;])(?:[\w.-]*[\\/]+){0,8}(?:${HOMES})(?=[\\/]+\w)`,
]
/** A name may hold spaces, so only the start of another path shows where one in a sentence ends. */
const NEXT = String.raw`(?<=[\s"'([=,;])(?:${STARTS.slice(0, -1).join('|')})`
const SEGMENT = String.raw`(?:(?!${NEXT})[^\\/"<>|:*?\r\n])*`
const PATH = new RegExp(`(?:${STARTS.join('|')})${SEGMENT}(?:(?!${NEXT})[\\\\/]${SEGMENT})*`, 'giu')
const HOME = new RegExp(String.raw`(?:^|[\\/])(?:${HOMES})[\\/]+([^\\/]+)`, 'i')
/** The text of a dimension, whose backslashes lay it out. */
const PMI_TEXT = /^[A-Z]{2,4}\\w/

const pathsIn = (text: string): RegExpExecArray[] =>
  /[\\/]/.test(text) && !PMI_TEXT.test(text) ? [...text.matchAll(PATH)] : []

/** The names of the users whose folders a text mentions. */
export function accountsIn(text: string): string[] {
  return pathsIn(text).flatMap(([path]) => HOME.exec(path)?.[1].trim() ?? [])
}

/** Of each path only the name of the file is left. Where that `isName`, it needs no ending to be one. */
export function withoutFolders(text: string, isName = false): string {
  if (pathsIn(text).length === 0) return text
  return text.replace(PATH, (path) => {
    const last = lastStepOf(path)
    const isHome = new RegExp(`${HOME.source}$`, 'i').test(path)
    return !isHome && (isName || /\.\w+/.test(last)) ? last : ''
  })
}

export const lastStepOf = (path: string): string => path.replace(/^.*[\\/]/s, '')

/** A path in or below `folder` as one relative to it, so that it leads to the same file. */
export function relativeTo(folder: string, path: string): string | undefined {
  const [outer, inner] = [folder, path].map((each) => `${each.replaceAll('\\', '/').replace(/\/$/, '')}/`)
  return inner.startsWith(outer) ? inner.slice(outer.length, -1) : undefined
}
