import type { Scene } from '@shared/protocol/scene'
import { WebGLRenderer, type Box3, type Plane } from 'three'
import type { Pixel, Projection } from '../camera/projection'
import { CameraRig } from '../camera/rig'
import { cssColour, type Palette } from '../looks/palette'
import { readPicks, type Picks } from '../picking/pick-buffer'
import { Ground } from './ground'
import { drawMarks, type Mark } from './marks'
import { Model, type Hovered, type Painted } from './model'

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
}

const SHARPEST_PIXEL_RATIO = 2

/** The canvases of one 3D view: the shapes, and the marks over them. Each is drawn only when it has changed. */
export class Viewport {
  readonly rig: CameraRig
  private readonly resizing = new ResizeObserver(() => this.draw())
  private readonly model = new Model()
  private readonly overlay = new Model()
  private readonly ground = new Ground()
  private readonly markCanvas = document.createElement('canvas')
  private renderer?: WebGLRenderer
  private picture: Picture | null = null
  private marks: readonly Mark[] = []
  private frame?: DrawnFrame
  private frameRequest = 0

  constructor(
    private readonly host: HTMLElement,
    private readonly onFrame: (frame: DrawnFrame) => void,
  ) {
    this.rig = new CameraRig(host, () => this.requestFrame())
    this.model.stage.add(this.ground)
    this.resizing.observe(host)
  }

  /** Takes a WebGL context. False if there is none to be had. */
  wake(): boolean {
    if (this.renderer) return true
    const canvas = Object.assign(document.createElement('canvas'), { className: 'shapes' })
    const context = canvas.getContext('webgl2', { antialias: true, alpha: true })
    if (!context) return false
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
    return readPicks(renderer, this.model.pickingStage, frame.scene, frame.projection, pixel)
  }

  /** The view with its marks, on the theme's background. */
  image(): HTMLCanvasElement | null {
    // A WebGL canvas can be read only in the task that drew it.
    this.draw()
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

  private requestFrame(): void {
    this.frameRequest ||= requestAnimationFrame(() => this.draw())
  }

  private draw(): void {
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
    const drawCalls = this.render(renderer, picture, projection, ratio)
    this.frame = { scene: picture.model.scene, projection, drawCalls, isTurning: rig.isTurning }
    this.drawMarks()
    this.onFrame(this.frame)
    if (rig.isTurning) this.requestFrame()
  }

  private render(renderer: WebGLRenderer, picture: Picture, projection: Projection, ratio: number): number {
    const { palette, edges, cut, hovered, ground } = picture
    const options = { edges, cut, hovered, selectionColour: palette.selection }
    this.ground.visible = ground !== null
    if (ground) this.ground.layUnder(ground)
    this.ground.paint(palette.grid)
    this.model.prepare(picture.model, options, projection, ratio)
    this.overlay.prepare(picture.overlay, { ...options, cut: null, hovered: null }, projection, ratio)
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
