export type Direction = readonly [number, number, number]

/** Where the camera stands, seen from the model. Z is up. */
export const HOME_DIRECTION: Direction = [1, -1.35, 0.85]

export const SIDES: { name: string; from: Direction; up: Direction }[] = [
  { name: 'Front', from: [0, -1, 0], up: [0, 0, 1] },
  { name: 'Back', from: [0, 1, 0], up: [0, 0, 1] },
  { name: 'Left', from: [-1, 0, 0], up: [0, 0, 1] },
  { name: 'Right', from: [1, 0, 0], up: [0, 0, 1] },
  { name: 'Top', from: [0, 0, 1], up: [0, 1, 0] },
  { name: 'Bottom', from: [0, 0, -1], up: [0, -1, 0] },
]

/** In the order of their keys, 1 to 7. */
export const STANDARD_VIEWS: { name: string; from: Direction }[] = [...SIDES, { name: 'Isometric', from: [1, -1, 1] }]
