import { MathUtils, MOUSE, OrthographicCamera, PerspectiveCamera, Vector3, type Box3 } from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import { depthRange, framing, type Framing } from './framing'
import { Projection } from './projection'
import { HOME_DIRECTION, type Direction } from './standard-views'
import { Turn } from './turn'

const FIELD_OF_VIEW = 28

/** Where the camera is, to go back to. */
interface Pose extends Framing {
  from: Vector3
  keepsFitted: boolean
}

interface Flight {
  path: Turn
  start: Framing
  /** Without one, it ends with everything fitted. */
  goal?: { boxes: readonly Box3[]; room: number }
}

/** The camera, and all ways to move it. The orthographic camera is made from the perspective one for each frame. */
export class CameraRig {
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW)
  private readonly controls: OrbitControls
  private orthographic = false
  /** Until the user moves the camera, the model is kept fitted as the pane and the file change. */
  private keepsFitted = true
  private turn?: Flight
  private isDragged = false

  constructor(
    host: HTMLElement,
    private readonly onChange: () => void,
  ) {
    this.camera.up.set(0, 0, 1)
    this.camera.position.set(...HOME_DIRECTION)
    this.controls = new OrbitControls(this.camera, host)
    this.controls.zoomToCursor = true
    this.controls.mouseButtons.MIDDLE = MOUSE.PAN
    this.controls.addEventListener('change', () => this.moved())
    this.controls.addEventListener('start', () => (this.isDragged = true))
    this.controls.addEventListener('end', () => (this.isDragged = false))
  }

  /** Whether more movement is to be expected. */
  get isMoving(): boolean {
    return this.isDragged || this.isTurning
  }

  get isTurning(): boolean {
    return this.turn !== undefined
  }

  get pose(): Pose {
    const { controls, camera, keepsFitted } = this
    const from = camera.getWorldDirection(new Vector3()).negate()
    return { target: controls.target.clone(), distance: controls.getDistance(), from, keepsFitted }
  }

  set pose(pose: Pose) {
    this.place(pose, pose.from)
    this.moved()
    this.keepsFitted = pose.keepsFitted
  }

  setOrthographic(orthographic: boolean): void {
    this.orthographic = orthographic
    this.onChange()
  }

  fitAll(): void {
    this.keepsFitted = true
    delete this.turn?.goal
    this.onChange()
  }

  /** `room` is how many times further back to stand than is needed. */
  fit(boxes: readonly Box3[], room: number): void {
    if (boxes.length === 0) return
    this.place(this.framing(boxes, room))
    this.moved()
  }

  /** Turns to look from a direction, and fits everything. */
  lookFrom(direction: Direction): void {
    const start = this.pose
    this.turn = { path: new Turn(start.from, new Vector3(...direction)), start }
    this.fitAll()
  }

  /** Moves to look at `boxes` from a direction. */
  flyTo(boxes: readonly Box3[], room: number, from = this.pose.from): void {
    if (boxes.length === 0) return
    const start = this.pose
    this.moved()
    this.turn = { path: new Turn(start.from, from), start, goal: { boxes, room } }
  }

  /** In radians. */
  orbit(left: number, up: number): void {
    this.controls.rotateLeft(left)
    this.controls.rotateUp(up)
  }

  /** In pixels. */
  pan(right: number, down: number): void {
    this.controls.pan(right, down)
  }

  zoom(factor: number): void {
    const { target, distance } = this.pose
    this.place({ target, distance: distance / factor })
    this.moved()
  }

  /** Brings the target to the depth of a point, so that zooming closes in on that, and neither stalls nor passes it. */
  focusOn(point: Vector3): void {
    const ahead = this.camera.getWorldDirection(new Vector3())
    const depth = point.clone().sub(this.camera.position).dot(ahead)
    if (!this.orthographic && depth > 0) this.controls.target.copy(this.camera.position).addScaledVector(ahead, depth)
  }

  /** For the next frame, in which `shown` is what to keep fitted and `bounds` holds everything. */
  project(width: number, height: number, shown: readonly Box3[], bounds: Box3): Projection {
    const { camera, orthographic } = this
    camera.aspect = width / height
    if (this.turn) this.advance(this.turn, shown)
    else if (this.keepsFitted) this.place(this.framing(shown))
    const distance = this.controls.getDistance()
    const [near, far] = depthRange(camera, bounds, distance, orthographic)
    const top = distance * Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2))
    const lens = orthographic
      ? new OrthographicCamera(-top * camera.aspect, top * camera.aspect, top, -top, near, far)
      : new PerspectiveCamera(FIELD_OF_VIEW, camera.aspect, near, far)
    lens.position.copy(camera.position)
    lens.quaternion.copy(camera.quaternion)
    lens.updateMatrixWorld()
    return new Projection(lens, width, height)
  }

  dispose(): void {
    this.controls.dispose()
  }

  private advance({ path, start, goal }: Flight, shown: readonly Box3[]): void {
    const share = path.shareAt(performance.now())
    this.place(start, path.directionAt(share))
    const { target, distance } = this.framing(goal?.boxes ?? shown, goal?.room)
    this.place({
      target: target.lerp(start.target, 1 - share),
      distance: MathUtils.lerp(start.distance, distance, share),
    })
    if (share === 1) this.turn = undefined
  }

  private framing(boxes: readonly Box3[], room = 1): Framing {
    if (boxes.length === 0) return this.pose
    const { target, distance } = framing(this.camera, boxes, this.orthographic)
    // A lone point has no size to fit.
    return { target, distance: distance > 1e-12 * target.length() ? room * distance : this.controls.getDistance() }
  }

  private place({ target, distance }: Framing, from = this.pose.from): void {
    this.controls.target.copy(target)
    // Turned at the origin, since far from it a direction that is nearly straight up would be lost in rounding.
    this.camera.position.copy(from)
    this.camera.lookAt(0, 0, 0)
    this.camera.position.copy(target).addScaledVector(from, distance)
  }

  private moved(): void {
    this.keepsFitted = false
    this.turn = undefined
    this.onChange()
  }
}
