const SIZE_UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB']

export function formatSize(bytes: number): string {
  let unit = 0
  let size = bytes
  for (; size >= 999.5 && unit < SIZE_UNITS.length - 1; unit++) size /= 1000
  return `${size.toFixed(unit > 0 && size < 10 ? 1 : 0)} ${SIZE_UNITS[unit]}`
}
