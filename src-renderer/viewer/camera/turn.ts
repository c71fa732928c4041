import { MathUtils, Vector3 } from 'three'

const MILLISECONDS = 240
/** Just short of the pole, where a camera that keeps Z up would have no heading. */
const MAX_PITCH = Math.PI / 2 - 2e-6

/** The camera's way from one direction to another: the shorter way round, and never rolling. */
export class Turn {
  private readonly started = performance.now()
  private readonly milliseconds = matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : MILLISECONDS

  constructor(
    private readonly from: Vector3,
    private readonly to: Vector3,
  ) {}

  /** From 0 to 1, easing in and out. */
  shareAt(time: number): number {
    return this.milliseconds === 0 ? 1 : MathUtils.smoothstep(time - this.started, 0, this.milliseconds)
  }

  directionAt(share: number): Vector3 {
    const round = MathUtils.euclideanModulo(headingOf(this.to) - headingOf(this.from) + Math.PI, 2 * Math.PI) - Math.PI
    const heading = headingOf(this.from) + share * round
    const rise = MathUtils.lerp(riseOf(this.from), riseOf(this.to), share)
    return new Vector3(Math.cos(rise) * Math.cos(heading), Math.cos(rise) * Math.sin(heading), Math.sin(rise))
  }
}

/** Straight up and down count as from the front, which puts X to the right. */
function headingOf({ x, y }: Vector3): number {
  return x === 0 && y === 0 ? -Math.PI / 2 : Math.atan2(y, x)
}

function riseOf({ x, y, z }: Vector3): number {
  return MathUtils.clamp(Math.atan2(z, Math.hypot(x, y)), -MAX_PITCH, MAX_PITCH)
}
