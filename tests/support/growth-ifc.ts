import { getOrAdd } from '@shared/common/get-or-add'
import { generatorsOf, gridPoint, prismFaces, times, type Way } from './growth-step'
import { IfcFile } from './ifc'

const reals = (numbers: number[]): string => numbers.map((number) => number.toFixed(6)).join()

/** Writes an IFC4 building of one storey, which contains every element. */
export class IfcBuilding extends IfcFile {
  private readonly elements: string[] = []
  private readonly ground = this.placement([0, 0, 0])
  private readonly up = this.add('IFCDIRECTION((0.,0.,1.))')
  private readonly square = this.add('IFCRECTANGLEPROFILEDEF(.AREA.,$,$,10.,10.)')

  point(at: number[]): string {
    return this.add(`IFCCARTESIANPOINT((${reals(at)}))`)
  }

  block(at = [0, 0, 0]): string {
    return this.add(`IFCEXTRUDEDAREASOLID(${this.square},${this.axes(at)},${this.up},10.)`)
  }

  body(type: string, items: string[]): string {
    return this.add(`IFCSHAPEREPRESENTATION(${this.context},'Body','${type}',(${items}))`)
  }

  proxy(body: string, at = [0, 0, 0]): string {
    const shape = this.add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`)
    const placement = this.placement(at, { within: this.ground })
    const element = this.element('IFCBUILDINGELEMENTPROXY', `Item ${this.elements.length + 1}`, { placement, shape })
    this.elements.push(element)
    return element
  }

  /** Ends the file. */
  override text(): string {
    const building = this.rooted('IFCBUILDING', 'Hall', `$,${this.placement([0, 0, 0])},$,$,.ELEMENT.,$,$,$`)
    const storey = this.rooted('IFCBUILDINGSTOREY', 'Ground', `$,${this.ground},$,$,.ELEMENT.,0.`)
    this.rooted('IFCRELAGGREGATES', '', `${this.project},(${building})`)
    this.rooted('IFCRELAGGREGATES', '', `${building},(${storey})`)
    this.rooted('IFCRELCONTAINEDINSPATIALSTRUCTURE', '', `(${this.elements}),${storey}`)
    return super.text()
  }
}

const written = generatorsOf(IfcBuilding)

/** The text of an IFC4 file for each way in which files grow, given how many there are to be of the thing named. */
export const GROWN_IFC: Record<Way, (count: number) => string> = {
  /** Mapped items of one type, which one relationship gives them, as another gives them one property set. */
  occurrences: written((b, count) => {
    const map = b.add(`IFCREPRESENTATIONMAP(${b.axes([0, 0, 0])},${b.body('SweptSolid', [b.block()])})`)
    const operator = b.add(`IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,${b.point([0, 0, 0])},1.,$)`)
    const elements = times(count, (at) =>
      b.proxy(b.body('MappedRepresentation', [b.add(`IFCMAPPEDITEM(${map},${operator})`)]), gridPoint(at)),
    )
    const type = b.rooted('IFCBUILDINGELEMENTPROXYTYPE', 'Block', `$,$,(${map}),$,$,.NOTDEFINED.`)
    b.rooted('IFCRELDEFINESBYTYPE', '', `(${elements}),${type}`)
    b.rooted('IFCRELDEFINESBYPROPERTIES', '', `(${elements}),${b.propertySet({ Finish: "IFCLABEL('Painted')" })}`)
  }),

  members: written((b, count) => {
    const points = times(count, (at) => b.point(gridPoint(at)))
    b.proxy(b.body('GeometricSet', [b.add(`IFCGEOMETRICSET((${points}))`)]))
  }),

  faces: written((b, count) => {
    const points = new Map<string, string>()
    const pointAt = (at: number[]): string => getOrAdd(points, `${at}`, () => b.point(at))
    const faces = prismFaces(count).map(({ corners }) => {
      const loop = b.add(`IFCPOLYLOOP((${corners.map(pointAt)}))`)
      return b.add(`IFCFACE((${b.add(`IFCFACEOUTERBOUND(${loop},.T.)`)}))`)
    })
    b.proxy(b.body('Brep', [b.add(`IFCFACETEDBREP(${b.add(`IFCCLOSEDSHELL((${faces}))`)})`)]))
  }),

  /** Blocks of one element, each with a style of its own, and all on one layer. */
  styles: written((b, count) => {
    const blocks = times(count, (at) => {
      const colour = b.add(`IFCCOLOURRGB($,${reals([1, 10, 100].map((place) => (Math.floor(at / place) % 10) / 10))})`)
      const style = b.add(
        `IFCSURFACESTYLE('Paint ${at + 1}',.BOTH.,(${b.add(`IFCSURFACESTYLESHADING(${colour},0.)`)}))`,
      )
      const block = b.block(gridPoint(at))
      b.add(`IFCSTYLEDITEM(${block},(${style}),$)`)
      return block
    })
    b.proxy(b.body('SweptSolid', blocks))
    b.add(`IFCPRESENTATIONLAYERASSIGNMENT('Blocks',$,(${blocks}),$)`)
  }),

  /** Elements that all use one context, profile and direction, and each by its own relationship one material and set. */
  users: written((b, count) => {
    const material = b.add("IFCMATERIAL('Steel',$,$)")
    const properties = b.propertySet({ Finish: "IFCLABEL('Painted')" })
    for (let at = 0; at < count; at++) {
      const element = b.proxy(b.body('SweptSolid', [b.block()]), gridPoint(at))
      b.rooted('IFCRELASSOCIATESMATERIAL', '', `(${element}),${material}`)
      b.rooted('IFCRELDEFINESBYPROPERTIES', '', `(${element}),${properties}`)
    }
  }),
}
