/** Shortcuts are written as `Mod+Shift+P`, where `Mod` is Command on macOS and Control elsewhere. */

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

export const onMac = typeof navigator !== 'undefined' && navigator.userAgent.includes('Mac')

const MAC_SYMBOLS: Partial<Record<string, string>> = { Mod: '⌘', Ctrl: '⌃', Alt: '⌥', Shift: '⇧' }
const KEY_NAMES: Partial<Record<string, string>> = { ArrowLeft: '←', ArrowRight: '→', Minus: '-', Period: '.' }

export function isPressed(keys: string, press: KeyPress, mac = onMac): boolean {
  const parts = keys.replace('Mod', mac ? 'Meta' : 'Ctrl').split('+')
  const modifiers = { Ctrl: press.ctrlKey, Meta: press.metaKey, Alt: press.altKey, Shift: press.shiftKey }
  if (Object.entries(modifiers).some(([name, held]) => held !== parts.includes(name))) return false
  // Control with Alt is AltGr on Windows, where it types a character.
  const typesCharacter = !mac && press.ctrlKey && press.altKey
  // The letter typed counts where there is one; on a Cyrillic layout, or with Option, the key's place does.
  const name = /^[a-z]$/i.test(press.key) || typesCharacter ? press.key.toUpperCase() : press.code.replace(/^Key/, '')
  return name === parts.at(-1)
}

export function keysLabel(keys: string, mac = onMac): string {
  const parts = keys.split('+').map((part) => KEY_NAMES[part] ?? part.replace('Digit', ''))
  return mac ? parts.map((part) => MAC_SYMBOLS[part] ?? part).join('') : parts.join('+').replace('Mod', 'Ctrl')
}
