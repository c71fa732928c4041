// The package has types, but does not list them among its exports.
declare module 'xspattern' {
  export function compile(pattern: string): (text: string) => boolean
}
