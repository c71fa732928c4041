import { exchangeText, readRecords } from './exchange'

/** Writes a small IFC file. Each method gives the `#id` of what it added. */
export class IfcFile {
  private readonly records: string[] = []
  readonly context: string
  readonly project: string

  constructor(
    readonly schema = 'IFC4',
    prefix = '.MILLI.',
  ) {
    const units = this.add(`IFCUNITASSIGNMENT((${this.add(`IFCSIUNIT(*,.LENGTHUNIT.,${prefix},.METRE.)`)}))`)
    this.context = this.add(`IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,${this.axes([0, 0, 0])},$)`)
    this.project = this.rooted('IFCPROJECT', 'Works', `$,$,$,(${this.context}),${units}`)
  }

  add(record: string) {
    return `#${this.records.push(`#${this.records.length + 1}=${record};`)}`
  }

  rooted(entity: string, name: string, rest: string) {
    return this.add(`${entity}('${String(this.records.length).padStart(22, '0')}',$,'${name}',$,${rest})`)
  }

  axes(point: number[], axis?: number[]) {
    const reals = (numbers) => numbers.map((number) => number.toFixed(4)).join()
    const direction = axis ? this.add(`IFCDIRECTION((${reals(axis)}))`) : '$'
    return this.add(`IFCAXIS2PLACEMENT3D(${this.add(`IFCCARTESIANPOINT((${reals(point)}))`)},${direction},$)`)
  }

  placement(point: number[], { axis = undefined, within = '$' } = {}) {
    return this.add(`IFCLOCALPLACEMENT(${within},${this.axes(point, axis)})`)
  }

  /** A hollow cylinder along z. */
  tube(radius: number, wall: number, length: number) {
    const profile = this.add(`IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,${radius.toFixed(5)},${wall.toFixed(5)})`)
    const up = this.add('IFCDIRECTION((0.,0.,1.))')
    const solid = this.add(`IFCEXTRUDEDAREASOLID(${profile},${this.axes([0, 0, 0])},${up},${length.toFixed(5)})`)
    const body = this.add(`IFCSHAPEREPRESENTATION(${this.context},'Body','SweptSolid',(${solid}))`)
    return { solid, shape: this.add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`) }
  }

  element(entity: string, name: string, { placement = '$', shape = '$', predefined = '$' } = {}) {
    return this.rooted(entity, name, `$,${placement},${shape},$${this.schema === 'IFC2X3' ? '' : `,${predefined}`}`)
  }

  typed(element: string, entity: string, predefined = '.NOTDEFINED.', sets = '$') {
    const type = this.rooted(entity, 'Type', `$,${sets},$,$,$,${predefined}`)
    this.rooted('IFCRELDEFINESBYTYPE', '', `(${element}),${type}`)
    return element
  }

  port(element: string, point: number[], within = '$') {
    const port = this.rooted('IFCDISTRIBUTIONPORT', 'Port', `$,${this.placement(point, { within })},$,$`)
    if (this.schema === 'IFC2X3') this.rooted('IFCRELCONNECTSPORTTOELEMENT', '', `${port},${element}`)
    else this.rooted('IFCRELNESTS', '', `${element},(${port})`)
    return port
  }

  join(first: string, second: string) {
    return this.rooted('IFCRELCONNECTSPORTS', '', `${this.port(first, [0, 0, 0])},${this.port(second, [0, 0, 0])},$`)
  }

  propertySet(values: Record<string, string>) {
    const properties = Object.entries(values).map(([name, value]) =>
      this.add(`IFCPROPERTY${value.startsWith('(') ? 'LIST' : 'SINGLE'}VALUE('${name}',$,${value},$)`),
    )
    return this.rooted('IFCPROPERTYSET', 'Set', `(${properties})`)
  }

  describe(element: string, values: Record<string, string>) {
    this.rooted('IFCRELDEFINESBYPROPERTIES', '', `(${element}),${this.propertySet(values)}`)
    return element
  }

  group(name: string, members: string[]) {
    const system = this.rooted('IFCSYSTEM', name, '$')
    this.rooted('IFCRELASSIGNSTOGROUP', '', `(${members}),$,${system}`)
    return system
  }

  text() {
    return exchangeText(this.records.join('\n'), { schema: this.schema })
  }

  read() {
    return readRecords(this.records.join('\n'), { schema: this.schema })
  }
}
