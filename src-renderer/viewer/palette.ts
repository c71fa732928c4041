import type { PlantRole, SceneOccurrence, SceneShape } from '@shared/protocol/scene'
import type { Theme } from '../state/appearance'

/** Colours are 0xRRGGBB in sRGB. None of the roles is near the colour of the selection. */
export interface Palette {
  surface: number
  curve: number
  grid: number
  selection: number
  roles: Record<PlantRole, number>
}

export const PALETTES: Record<Theme, Palette> = {
  light: {
    surface: 0xb4bcc8,
    curve: 0x2c3545,
    grid: 0x5a6373,
    selection: 0x2585ff,
    roles: {
      pipe: 0x5dbba4,
      fitting: 0x3d9583,
      valve: 0xe2604a,
      equipment: 0xe3c98f,
      structure: 0x9ba5b4,
      duct: 0xc5b8dc,
    },
  },
  dark: {
    surface: 0xa3acba,
    curve: 0xd9dde5,
    grid: 0x9ba4b4,
    selection: 0x4d9fff,
    roles: {
      pipe: 0x5dbba4,
      fitting: 0x409a87,
      valve: 0xe5684f,
      equipment: 0xd3b980,
      structure: 0x7d8797,
      duct: 0xa99bc4,
    },
  },
}

export const ROLE_NAMES: Record<PlantRole, string> = {
  pipe: 'Pipe',
  fitting: 'Fitting',
  valve: 'Valve',
  equipment: 'Equipment',
  structure: 'Structure',
  duct: 'Duct',
}

export function colourOf({ colour, role }: SceneOccurrence, { kind }: SceneShape, palette: Palette): number {
  // A black or white curve was meant to stand out from the background of the system that wrote it.
  if (kind === 'wireframe') return colour === null || colour === 0 || colour === 0xffffff ? palette.curve : colour
  return colour ?? (role ? palette.roles[role] : palette.surface)
}

export function channelsOf(colour: number): [number, number, number] {
  return [(colour >> 16) / 255, ((colour >> 8) & 255) / 255, (colour & 255) / 255]
}

export const cssColour = (colour: number): string => `#${colour.toString(16).padStart(6, '0')}`
