import type { Scene } from '@shared/protocol/scene'
import { MOUSE, PerspectiveCamera, Vector3, WebGLRenderer, type Box3, type Quaternion } from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import { occurrenceBoxes, unionOf } from './bounds'
import { clipAround, framing } from './framing'
import { Model, type Layers } from './model'
import type { Palette } from './palette'
import { pickOccurrence } from './picking'

export interface DrawnFrame {
  orientation: Quaternion
  drawCalls: number
  hasWalls: boolean
}

const FIELD_OF_VIEW = 28
const HOME_DIRECTION = new Vector3(1, -1.35, 0.85).normalize()
const ROOM_FOR_NEIGHBOURS = 1.6
const SHARPEST_PIXEL_RATIO = 2

/** The camera and the canvas of one 3D view. It draws only when something has changed. */
export class Viewport {
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW)
  private readonly controls: OrbitControls
  private readonly resizing = new ResizeObserver(() => this.draw())
  private readonly origin = new Vector3()
  private renderer?: WebGLRenderer
  private model?: Model
  /** Until the user moves the camera, the model is kept fitted as the pane and the file change. */
  private keepsFitted = true
  private frameRequest = 0

  constructor(
    private readonly host: HTMLElement,
    private readonly onFrame: (frame: DrawnFrame) => void,
  ) {
    this.camera.up.set(0, 0, 1)
    this.camera.position.copy(HOME_DIRECTION)
    this.controls = new OrbitControls(this.camera, host)
    this.controls.zoomToCursor = true
    this.controls.mouseButtons.MIDDLE = MOUSE.PAN
    this.controls.addEventListener('change', () => {
      this.keepsFitted = false
      this.requestFrame()
    })
    this.resizing.observe(host)
  }

  /** Takes a WebGL context. False if there is none to be had. */
  wake(): boolean {
    if (this.renderer) return true
    const canvas = document.createElement('canvas')
    const context = canvas.getContext('webgl2', { antialias: true, alpha: true })
    if (!context) return false
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true })
    canvas.addEventListener('webglcontextrestored', () => this.requestFrame())
    this.host.append(canvas)
    this.requestFrame()
    return true
  }

  /** Gives the context back: a browser allows only a few, and any number of files can be open. */
  sleep(): void {
    this.model?.release()
    this.renderer?.dispose()
    this.renderer?.forceContextLoss()
    this.renderer?.domElement.remove()
    this.renderer = undefined
  }

  dispose(): void {
    this.sleep()
    cancelAnimationFrame(this.frameRequest)
    this.resizing.disconnect()
    this.controls.dispose()
  }

  /** The camera stays where it is, unless the model has become quite another size or gone elsewhere. */
  show(scene: Scene): void {
    const boxes = occurrenceBoxes(scene)
    const bounds = unionOf(boxes)
    if (!this.model || !isMuchTheSame(this.model.bounds.clone().translate(this.origin), bounds)) {
      bounds.getCenter(this.origin)
      this.keepsFitted = true
    }
    this.model?.release()
    this.model = boxes.length > 0 ? new Model(scene, boxes, this.origin) : undefined
    this.requestFrame()
  }

  paint(palette: Palette, layers: Layers): void {
    this.model?.paint(palette, layers)
    this.requestFrame()
  }

  select(occurrences: readonly number[]): void {
    this.model?.select(occurrences)
    this.requestFrame()
  }

  /** The occurrence at a point of the pane. */
  pick(point: { x: number; y: number }): number | null {
    const { renderer, model, camera } = this
    return renderer && model ? pickOccurrence(renderer, model.pickingStage, camera, point) : null
  }

  fitAll(): void {
    this.keepsFitted = true
    this.requestFrame()
  }

  goHome(): void {
    this.camera.position.copy(this.controls.target).add(HOME_DIRECTION)
    this.controls.update()
    this.fitAll()
  }

  fitOccurrences(occurrences: readonly number[]): void {
    const boxes = occurrences.flatMap((at) => this.model?.boxes.at(at) ?? [])
    if (boxes.length > 0) this.fit(boxes, ROOM_FOR_NEIGHBOURS)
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
    this.camera.position.lerp(this.controls.target, 1 - 1 / factor)
    this.controls.update()
  }

  private fit(boxes: readonly Box3[], room: number): void {
    const { camera, controls } = this
    const { target, distance } = framing(camera, boxes)
    // A lone point has no size to fit.
    const away = distance > 1e-9 * target.length() ? room * distance : camera.position.distanceTo(controls.target)
    camera.position.copy(target).addScaledVector(camera.getWorldDirection(new Vector3()), -away)
    controls.target.copy(target)
    controls.update()
  }

  private requestFrame(): void {
    this.frameRequest ||= requestAnimationFrame(() => this.draw())
  }

  private draw(): void {
    const { renderer, model, camera } = this
    const { clientWidth: width, clientHeight: height } = this.host
    if (renderer && width > 0 && height > 0) {
      this.resize(renderer, width, height)
      if (model) this.render(renderer, model)
      else renderer.clear()
      this.onFrame({
        orientation: camera.quaternion.clone(),
        drawCalls: model ? renderer.info.render.calls : 0,
        hasWalls: model !== undefined && model.walls.length > 0,
      })
    }
    // Fitting moves the camera, which asks for a frame that this one has made needless.
    cancelAnimationFrame(this.frameRequest)
    this.frameRequest = 0
  }

  private render(renderer: WebGLRenderer, model: Model): void {
    if (this.keepsFitted) {
      this.fit(model.boxes, 1)
      this.keepsFitted = true
    }
    clipAround(this.camera, model.bounds, this.controls.target)
    renderer.render(model.stage, this.camera)
  }

  private resize(renderer: WebGLRenderer, width: number, height: number): void {
    const ratio = Math.min(devicePixelRatio, SHARPEST_PIXEL_RATIO)
    const canvas = renderer.domElement
    if (canvas.width !== Math.floor(width * ratio) || canvas.height !== Math.floor(height * ratio)) {
      renderer.setDrawingBufferSize(width, height, ratio)
    }
    this.camera.aspect = width / height
  }
}

function isMuchTheSame(before: Box3, after: Box3): boolean {
  const growth = after.getSize(new Vector3()).length() / before.getSize(new Vector3()).length()
  return before.intersectsBox(after) && growth > 1 / 3 && growth < 3
}
