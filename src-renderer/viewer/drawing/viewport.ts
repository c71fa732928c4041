import type { Scene } from '@shared/protocol/scene'
import { WebGLRenderer, type Box3, type Plane } from 'three'
import type { Pixel, Projection } from '../camera/projection'
import { CameraRig } from '../camera/rig'
import { cssColour, type Palette } from '../looks/palette'
import { readPicks, type Picks } from '../picking/pick-buffer'
import { Ground } from './ground'
import { drawMarks, type Mark } from './marks'
import { Model, type Hovered, type Painted } from './model'
import { canBeSketched, type SketchDetail } from './sketch'

/** All that a viewport draws with WebGL. */
interface Picture {
  model: Painted
  /** Drawn over the model, and never cut. */
  overlay: Painted | null
  /** What the camera keeps fitted, and a box round everything. */
  shown: readonly Box3[]
  bounds: Box3
  /** What the grid lies under. Null for no grid. */
  ground: Box3 | null
  palette: Palette
  edges: boolean
  cut: Plane | null
  hovered: Hovered | null
}

export interface DrawnFrame {
  scene: Scene
  projection: Projection
  drawCalls: number
  isTurning: boolean
  sketch: SketchDetail | null
}

const SHARPEST_PIXEL_RATIO = 2
/** A crowded model whose frames take longer is sketched while the camera moves, and drawn in detail once that has rested. */
const SLOW_FRAME_MS = 100
const REST_MS = 400

/** The canvases of one 3D view: the shapes, and the marks over them. Each is drawn only when it has changed. */
export class Viewport {
  readonly rig: CameraRig
  private readonly resizing = new ResizeObserver(() => this.resized())
  private readonly model = new Model()
  private readonly overlay = new Model()
  private readonly ground = new Ground()
  private readonly markCanvas = document.createElement('canvas')
  private renderer?: WebGLRenderer
  private picture: Picture | null = null
  private marks: readonly Mark[] = []
  private frame?: DrawnFrame
  private frameRequest = 0
  private isSoftware = false
  private wholeFrameMs = 0
  private restTimer?: ReturnType<typeof setTimeout>

  constructor(
    private readonly host: HTMLElement,
    private readonly onFrame: (frame: DrawnFrame) => void,
  ) {
    this.rig = new CameraRig(host, () => this.cameraMoved())
    this.model.stage.add(this.ground)
    this.resizing.observe(host)
  }

  /** Whether the model is crowded, and too slow to draw at each move of the camera or the pointer. */
  get isSlow(): boolean {
    return (
      (this.isSoftware || this.wholeFrameMs > SLOW_FRAME_MS) &&
      this.picture !== null &&
      canBeSketched(this.picture.model.scene)
    )
  }

  /** Takes a WebGL context. False if there is none to be had. */
  wake(): boolean {
    if (this.renderer) return true
    const canvas = Object.assign(document.createElement('canvas'), { className: 'shapes' })
    const context = canvas.getContext('webgl2', { antialias: true, alpha: true })
    if (!context) return false
    this.isSoftware = isSoftware(context)
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true })
    this.renderer.autoClear = false
    canvas.addEventListener('webglcontextrestored', () => this.requestFrame())
    this.host.append(canvas, this.markCanvas)
    this.requestFrame()
    return true
  }

  /** Gives the context back: a browser allows only a few, and any number of files can be open. */
  sleep(): void {
    this.model.release()
    this.overlay.release()
    this.ground.geometry.dispose()
    this.ground.material.dispose()
    this.renderer?.dispose()
    this.renderer?.forceContextLoss()
    this.renderer = undefined
    this.host.replaceChildren()
  }

  dispose(): void {
    this.sleep()
    cancelAnimationFrame(this.frameRequest)
    clearTimeout(this.restTimer)
    this.resizing.disconnect()
    this.rig.dispose()
  }

  show(picture: Picture | null): void {
    this.picture = picture
    this.requestFrame()
  }

  mark(marks: readonly Mark[]): void {
    this.marks = marks
    if (this.frameRequest === 0) this.drawMarks()
  }

  /** What is at and near a pixel of the pane. */
  pick(pixel: Pixel): Picks | null {
    if (this.frameRequest !== 0) this.draw()
    const { renderer, frame, picture } = this
    if (!renderer || !frame || !picture) return null
    return readPicks(renderer, (camera) => this.model.pickingStageFor(camera), frame.scene, frame.projection, pixel)
  }

  /** The view with its marks, on the theme's background. */
  image(): HTMLCanvasElement | null {
    // A WebGL canvas can be read only in the task that drew it.
    this.draw({ maySketch: false })
    const { renderer, picture, markCanvas } = this
    const canvas = Object.assign(document.createElement('canvas'), {
      width: markCanvas.width,
      height: markCanvas.height,
    })
    const pen = canvas.getContext('2d')
    if (!pen || !renderer || !picture) return null
    pen.fillStyle = cssColour(picture.palette.paper)
    pen.fillRect(0, 0, canvas.width, canvas.height)
    for (const layer of [renderer.domElement, markCanvas]) pen.drawImage(layer, 0, 0)
    return canvas
  }

  private resized(): void {
    if (this.isSlow) this.awaitRest()
    this.draw()
  }

  private cameraMoved(): void {
    if (this.isSlow) this.awaitRest()
    this.requestFrame()
  }

  private awaitRest(): void {
    clearTimeout(this.restTimer)
    this.restTimer = setTimeout(() => {
      this.restTimer = undefined
      if (this.rig.isMoving) this.awaitRest()
      else this.requestFrame()
    }, REST_MS)
  }

  private requestFrame(): void {
    this.frameRequest ||= requestAnimationFrame(() => this.draw())
  }

  private draw({ maySketch = true } = {}): void {
    cancelAnimationFrame(this.frameRequest)
    this.frameRequest = 0
    const { renderer, picture, rig, markCanvas } = this
    const { clientWidth: width, clientHeight: height } = this.host
    if (!renderer || !picture || width === 0 || height === 0) return
    const ratio = Math.min(devicePixelRatio, SHARPEST_PIXEL_RATIO)
    const canvas = renderer.domElement
    if (
      canvas.width !== Math.floor(width * ratio) ||
      canvas.height !== Math.floor(height * ratio) ||
      markCanvas.width !== canvas.width
    ) {
      renderer.setDrawingBufferSize(width, height, ratio)
      Object.assign(markCanvas, { width: canvas.width, height: canvas.height })
    }
    const projection = rig.project(width, height, picture.shown, picture.bounds)
    const { scene } = picture.model
    const sketch = maySketch ? this.sketchDetailFor(scene) : null
    const started = performance.now()
    const drawCalls = this.render(renderer, picture, projection, ratio, sketch)
    // The browser grants no further frame while it is behind with this one.
    if (!sketch) requestAnimationFrame(() => (this.wholeFrameMs = performance.now() - started))
    this.frame = { scene, projection, drawCalls, isTurning: rig.isTurning, sketch }
    this.drawMarks()
    this.onFrame(this.frame)
    if (rig.isTurning) this.requestFrame()
  }

  private sketchDetailFor(scene: Scene): SketchDetail | null {
    if (!canBeSketched(scene)) return null
    // A model that is still arriving would be drawn many times over, and hold up its own building.
    if (scene.partial || this.restTimer !== undefined) return 'moving'
    return this.isSoftware ? 'resting' : null
  }

  private render(
    renderer: WebGLRenderer,
    picture: Picture,
    projection: Projection,
    ratio: number,
    sketch: SketchDetail | null,
  ): number {
    const { palette, edges, cut, hovered, ground } = picture
    const options = { edges, cut, hovered, sketch, selectionColour: palette.selection }
    this.ground.visible = ground !== null
    if (ground) this.ground.layUnder(ground)
    this.ground.paint(palette.grid)
    this.model.prepare(picture.model, options, projection, ratio)
    this.overlay.prepare(picture.overlay, { ...options, cut: null, hovered: null, sketch: null }, projection, ratio)
    // A new context would clear to opaque black.
    renderer.setClearAlpha(0)
    renderer.clear()
    renderer.render(this.model.stage, projection.camera)
    const { calls } = renderer.info.render
    if (picture.overlay) {
      renderer.clearDepth()
      renderer.render(this.overlay.stage, projection.camera)
    }
    return calls
  }

  private drawMarks(): void {
    const { markCanvas, frame, picture } = this
    const pen = markCanvas.getContext('2d')
    if (!pen || !frame || !picture) return
    const ratio = markCanvas.width / frame.projection.width
    pen.reset()
    pen.scale(ratio, ratio)
    drawMarks(pen, this.marks, frame.projection, picture.palette.paper)
  }
}

/** Whether there is no graphics card. A whole frame of a crowded model would then freeze the window for seconds. */
function isSoftware(context: WebGL2RenderingContext): boolean {
  const name = context.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(String(context.getParameter(name)))
}
