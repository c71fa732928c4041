import { WORLD } from '../math/frame'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { meshExpression } from '../solids/csg/evaluate'
import type { Expression, Operation, Operator } from '../solids/csg/expression'
import { block } from '../solids/primitives'
import { attributes } from './attributes'
import type { Entity } from './entity'
import { readHalfSpace } from './half-spaces'
import type { GeometryReader } from './reader'
import { drawnInPlaceOf, meshSolid } from './solids'

const BOOLEAN = attributes('boolean_result', 1, 'operator', 'first_operand', 'second_operand')
const BOXED = attributes('boxed_half_space', 3, 'enclosure')
const BOX = attributes('box_domain', 0, 'corner', 'xlength', 'ylength', 'zlength')
const OPERATORS: Operator[] = ['union', 'intersection', 'difference']

/** The whole tree is worked out at once, so that nothing is rounded between its operations. */
export function meshBoolean(read: GeometryReader, root: Entity, mesh: MeshBuilder): void {
  meshExpression(mesh, new ExpressionReader(read, mesh).expressionOf(root))
}

class ExpressionReader {
  private readonly terms: Expression = []
  /** For the row of each operand, its place among the terms. */
  private readonly places = new Map<number, number>()

  constructor(
    private readonly read: GeometryReader,
    private readonly mesh: MeshBuilder,
  ) {}

  /** Without recursion, since a plate with a thousand holes is a tree a thousand deep. */
  expressionOf(root: Entity): Expression {
    const path = [{ entity: root, operands: this.operandsOf(root) }]
    const entered = new Set([root.row])
    while (path.length > 0) {
      const { entity, operands } = path[path.length - 1]
      const next = operands.find(({ row }) => !this.places.has(row))
      if (!next) {
        const places = operands.flatMap(({ row }) => this.places.get(row) ?? [])
        this.places.set(entity.row, this.enter(entity, places))
        path.pop()
      } else if (entered.has(next.row)) throw next.fault('is defined in terms of itself')
      else {
        entered.add(next.row)
        path.push({ entity: next, operands: this.operandsOf(next) })
      }
    }
    return this.terms
  }

  private operandsOf(entity: Entity): Entity[] {
    if (entity.is('boolean_result'))
      return [BOOLEAN.first_operand, BOOLEAN.second_operand].map((at) => entity.entity(at))
    const inner = drawnInPlaceOf(entity, this.mesh)
    return inner ? [inner] : []
  }

  private enter(entity: Entity, operands: number[]): number {
    const { read, mesh, terms } = this
    const instance = entity.id
    if (operands.length === 1) return operands[0]
    if (operands.length === 2) return this.operation(operatorOf(entity), [operands[0], operands[1]])
    const solid = (draw: (part: MeshBuilder) => void): number => {
      const drawn = entity.blaming(() => mesh.apart(instance, draw))
      return terms.push({ kind: 'solid', instance, mesh: drawn }) - 1
    }
    if (!entity.is(/^(half_space_solid|boxed_half_space)$/)) return solid((part) => meshSolid(read, entity, part))
    const halfSpace = terms.push(readHalfSpace(read, entity)) - 1
    if (!entity.is('boxed_half_space')) return halfSpace
    const enclosure = solid((part) => meshBox(read, entity.entity(BOXED.enclosure), part))
    return this.operation('intersection', [enclosure, halfSpace])
  }

  private operation(kind: Operator, operands: Operation['operands']): number {
    return this.terms.push({ kind, operands }) - 1
  }
}

function operatorOf(entity: Entity): Operator {
  const operator = OPERATORS.find((each) => each === entity.text(BOOLEAN.operator))
  if (!operator) throw entity.fault('has an operator other than union, intersection or difference')
  return operator
}

function meshBox(read: GeometryReader, box: Entity, mesh: MeshBuilder): void {
  const [x, y, z] = [BOX.xlength, BOX.ylength, BOX.zlength].map((side) => read.positiveLength(box, side))
  block(mesh, { ...WORLD, origin: read.point(box.entity(BOX.corner)) }, [x, y, z])
}
