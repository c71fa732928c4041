import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml'
import type { TextPosition } from '../../common/finding'
import { UserError } from '../../common/user-error'
import { didYouMean, listed, shortened } from '../../common/wording'

/** An IDS file that cannot be used. Its message starts with the file and the place. */
export class InvalidIds extends UserError {
  constructor(
    file: string,
    readonly place: TextPosition,
    readonly reason: string,
  ) {
    super('invalid-ids', `${file}:${place.line}:${place.column}: ${reason}`)
  }
}

/** Names the line and column of an offset. Elements are mostly asked about in order, so it goes on from the last. */
class Source {
  private last = { offset: 0, line: 1 }

  constructor(
    readonly file: string,
    private readonly text: string,
  ) {}

  placeOf(offset: number): TextPosition {
    let { line, offset: start } = offset < this.last.offset ? { offset: 0, line: 1 } : this.last
    for (let end; (end = this.text.indexOf('\n', start)) >= 0 && end < offset; start = end + 1) line++
    this.last = { offset: start, line }
    return { line, column: offset - start + 1 }
  }
}

/** The parser loads no DTD and knows only XML's five entities, so a file can neither reach outside itself nor swell. */
export function readXml(file: string, text: string): Element {
  try {
    const { root } = parseXml(text, { includeOffsets: true })
    return new Element(root as XmlElement, new Source(file, text))
  } catch (error) {
    if (error instanceof RangeError)
      throw new InvalidIds(file, { line: 1, column: 1 }, 'Its elements are nested too deeply.')
    if (!(error instanceof XmlError)) throw error
    const cause = shortened(error.message.replace(/ \(line \d+[^]*$/, ''), 200)
    throw new InvalidIds(file, { line: error.line, column: error.column }, `This is not well-formed XML. ${cause}.`)
  }
}

/** An element with its namespace and its place. Each method refuses what the schema of IDS does not allow. */
export class Element {
  readonly name: string

  constructor(
    private readonly node: XmlElement,
    private readonly source: Source,
  ) {
    this.name = node.name.slice(node.name.indexOf(':') + 1)
  }

  get namespace(): string {
    const { name } = this.node
    const key = name.includes(':') ? `xmlns:${name.slice(0, name.indexOf(':'))}` : 'xmlns'
    for (let node: unknown = this.node; node instanceof XmlElement; node = node.parent) {
      if (key in node.attributes) return node.attributes[key]
    }
    return ''
  }

  get place(): TextPosition {
    return this.source.placeOf(this.node.start)
  }

  get text(): string {
    this.allow([], [])
    return this.node.text
  }

  get children(): Element[] {
    return this.node.children.flatMap((child) => (child instanceof XmlElement ? new Element(child, this.source) : []))
  }

  fault(reason: string): InvalidIds {
    return new InvalidIds(this.source.file, this.place, reason)
  }

  /** A misspelt name must not pass for one that is left out, since that would change what is asked. */
  allow(children: readonly string[], attributes: readonly string[]): this {
    const stranger = this.children.find(({ name }) => !children.includes(name))
    if (stranger) {
      const allowed = children.length > 0 ? listed(children.map(tag), 'and', Infinity) : 'only text'
      throw stranger.fault(`${tag(stranger.name)} cannot stand in ${tag(this.name)}, which holds ${allowed}.`)
    }
    if (
      children.length > 0 &&
      this.node.children.some((child) => child.type === 'text' && 'text' in child && child.text.trim())
    )
      throw this.fault(`${tag(this.name)} holds text, where it must hold ${listed(children.map(tag), 'or', Infinity)}.`)
    const odd = Object.keys(this.node.attributes).find((name) => !/^xmlns$|:/.test(name) && !attributes.includes(name))
    if (odd) throw this.fault(`${tag(this.name)} has no attribute ${odd} in IDS 1.0.${didYouMean(odd, attributes)}`)
    return this
  }

  find(name: string): Element | undefined {
    const all = this.children.filter((child) => child.name === name)
    if (all.length > 1) throw all[1].fault(`${tag(this.name)} can hold only one ${tag(name)}.`)
    return all.at(0)
  }

  get(name: string): Element {
    const child = this.find(name)
    if (!child) throw this.fault(`${tag(this.name)} needs a ${tag(name)}.`)
    return child
  }

  findAttribute(name: string): string | undefined {
    return this.node.attributes[name]
  }

  attribute(name: string): string {
    const value = this.findAttribute(name)
    if (value === undefined) throw this.fault(`${tag(this.name)} needs the attribute ${name}.`)
    return value
  }

  choice<Choice extends string>(
    name: string,
    choices: readonly Choice[],
    value = this.findAttribute(name),
  ): Choice | undefined {
    if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined
    throw this.fault(`${name} is '${shortened(value, 60)}', and must be ${listed(choices, 'or')}.`)
  }
}

const tag = (name: string): string => `<${shortened(name, 60)}>`
