import type { ExchangeFile } from '../part21/exchange-file'
import { countOf } from './instance'

// These go by the records, since the header may name no schema, an unknown one or the wrong one.

const PLANT_CONTENT =
  /^(plant(_line(_definition)?|_csg_shape_representation)?|piping_component_definition|(line_less_)?piping_system)$/

/** By most of its records, so that one pasted from a file of the other kind changes nothing. */
export function isIfc(file: ExchangeFile): boolean {
  return countOf(file, /^ifc/) > countOf(file, /^(?!ifc)/)
}

/** Whether it holds a process plant, or a part of one, as AP227 writes it. */
export function isPlant(file: ExchangeFile): boolean {
  return countOf(file, PLANT_CONTENT) > 0 && !isIfc(file)
}
