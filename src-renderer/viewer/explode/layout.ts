import { getOrAdd } from '@shared/common/get-or-add'
import type { Scene } from '@shared/protocol/scene'
import { Box3, Vector3 } from 'three'
import { diagonalOf, occurrenceBoxes, unionOf } from '../scene/bounds'
import { productNodeOf } from '../scene/occurrence-keys'

/** An assembly or a part, which moves as one. */
interface Group {
  members: Group[]
  occurrences: number[]
  /** Where the file puts it, and the room that it takes once its members are apart. */
  box: Box3
  room: Box3
  /** From its place in its parent. */
  shift: Vector3
}

/** Where each occurrence goes. `amount` is from 0 to 1, over which the levels come apart one after another. */
export type Layout = (amount: number) => Vector3[]

/** How much further from the middle of its assembly a member goes, as a share of its distance. */
const SPREAD = 0.6
/** Between members, as a share of the size of the smaller. */
const GAP = 0.12
/** More members are only spread, since clearing each of all others takes quadratic time. */
const MAX_CLEARED = 100
/** As a share of a member's size: centres that are nearer are on one axis. */
const CENTRED = 0.02
/** A member would rather go this many times further along the axis that it shares with another, as out of a hole. */
const ALONG_AXIS = 4

/** Null for a model that is one piece. */
export function explodedLayout(scene: Scene): Layout | null {
  const root = groupsOf(scene)
  const boxes = occurrenceBoxes(scene).map((box, at) => (scene.occurrences[at].aid ? new Box3() : box))
  const levels = arrange(root, boxes)
  if (levels === 0) return null
  return (amount) => {
    const offsets = new Array<Vector3>(scene.occurrences.length)
    const move = ({ members, occurrences }: Group, offset: Vector3, level: number): void => {
      for (const at of occurrences) offsets[at] = offset
      const share = Math.min(1, Math.max(0, amount * levels - level))
      const below = members.filter(({ box }) => !box.isEmpty()).length > 1 ? level + 1 : level
      for (const member of members) move(member, offset.clone().addScaledVector(member.shift, share), below)
    }
    move(root, new Vector3(), 0)
    return offsets
  }
}

function newGroup(parent?: Group): Group {
  const group = { members: [], occurrences: [], box: new Box3(), room: new Box3(), shift: new Vector3() }
  parent?.members.push(group)
  return group
}

/** A part keeps its bodies together, unless it is the whole model. Annotations go with their product. */
function groupsOf(scene: Scene): Group {
  const root = newGroup()
  const ofNodes: Group[] = []
  for (const { parent } of scene.nodes) ofNodes.push(newGroup(parent === null ? root : ofNodes[parent]))
  const keyOf = (at: number): string => `${productNodeOf(scene, at)} ${scene.occurrences[at].otherPart?.place}`
  const bodies = [...scene.occurrences.keys()].filter((at) => !scene.occurrences[at].aid)
  const first = bodies.length > 0 ? keyOf(bodies[0]) : ''
  const isOnePart = bodies.every((at) => keyOf(at) === first)
  const parts = new Map<string, Group>()
  scene.occurrences.forEach(({ aid, shape }, at) => {
    const holder = ofNodes[productNodeOf(scene, at)]
    const isLoose = isOnePart && scene.shapes[shape].kind !== 'wireframe'
    const group = aid
      ? holder
      : isLoose
        ? newGroup(holder)
        : isOnePart
          ? holder
          : getOrAdd(parts, keyOf(at), () => newGroup(holder))
    group.occurrences.push(at)
  })
  return root
}

/** Works from the parts upwards. Returns how many levels come apart. */
function arrange(group: Group, boxes: readonly Box3[]): number {
  const below = group.members.reduce((most, member) => Math.max(most, arrange(member, boxes)), 0)
  const members = group.members.filter(({ box }) => !box.isEmpty())
  group.box = unionOf(
    group.members.length === 0 ? group.occurrences.map((at) => boxes[at]) : members.map(({ box }) => box),
  )
  if (members.length > 1) separate(members, group.box.getCenter(new Vector3()))
  group.room = members.length === 0 ? group.box : unionOf(members.map(roomTaken))
  return below + Number(members.length > 1)
}

const roomTaken = ({ room, shift }: Group): Box3 => room.clone().translate(shift)

/** Moves each member outwards, and then, the largest first, on until it is clear of those before it. */
function separate(members: Group[], middle: Vector3): void {
  const largestFirst = members.toSorted((a, b) => diagonalOf(b.box) - diagonalOf(a.box))
  const byCentre = new Map<string, Group>()
  const done: Group[] = []
  for (const member of largestFirst) {
    const centre = member.box.getCenter(new Vector3())
    member.shift.subVectors(centre, middle).multiplyScalar(SPREAD)
    if (members.length <= MAX_CLEARED) clear(member, done)
    else {
      const key = centre.toArray().map(Math.round).join()
      const outer = byCentre.get(key)
      // Those that lie in each other are stacked.
      if (outer) member.shift.z = roomTaken(outer).max.z - member.room.min.z + GAP * diagonalOf(member.box)
      byCentre.set(key, member)
    }
    done.push(member)
  }
}

/** By the shortest way along an axis, and never back through the part that it lay in. */
function clear(member: Group, others: readonly Group[]): void {
  const size = diagonalOf(member.box)
  const own = roomTaken(member).expandByScalar(GAP * size)
  const taken = others.map(roomTaken)
  const host =
    others.findLast(({ box }) => box.intersectsBox(member.box)) ?? others.find((_, at) => taken[at].intersectsBox(own))
  if (!host || !taken.some((box) => box.intersectsBox(own))) return
  const away = member.box.getCenter(new Vector3()).sub(host.box.getCenter(new Vector3())).toArray()
  const isCentred = away.map((distance) => Math.abs(distance) <= CENTRED * size)
  const ways = [0, 1, 2].flatMap((axis) =>
    (isCentred[axis] ? [1, -1] : [Math.sign(away[axis])]).map((sign) => {
      const travel = travelToClear(own, taken, axis, sign)
      const isShared = isCentred.every((centred, other) => centred || other === axis)
      return { axis, step: sign * travel, cost: isShared ? travel / ALONG_AXIS : travel }
    }),
  )
  const { axis, step } = ways.reduce((best, way) => (way.cost < best.cost ? way : best))
  member.shift.setComponent(axis, member.shift.getComponent(axis) + step)
}

function travelToClear(own: Box3, taken: readonly Box3[], axis: number, sign: number): number {
  const lane = own.clone()
  lane.min.setComponent(axis, -Infinity)
  lane.max.setComponent(axis, Infinity)
  // For each box in the way, the travels at which it is entered and left.
  const spans = taken
    .filter((box) => box.intersectsBox(lane))
    .map(({ min, max }) =>
      [min.getComponent(axis) - own.max.getComponent(axis), max.getComponent(axis) - own.min.getComponent(axis)]
        .map((travel) => sign * travel)
        .sort((a, b) => a - b),
    )
    .sort(([a], [b]) => a - b)
  return spans.reduce((travel, [enters, leaves]) => (enters <= travel ? Math.max(travel, leaves) : travel), 0)
}
