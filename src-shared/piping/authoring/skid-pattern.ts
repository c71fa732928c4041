import type { NewPipe } from '../../protocol/add-pipe'
import { addProperty, findMillimetre, type Pattern, type PipeRecords, type Tube } from './pattern'
import type { PlantFile } from './plant-file'
import { named, referenceTo, type Records, type Reference } from './records'

/** The schema of the samples is AP227 cut short: it has no plant, no segments and no contexts of products. */
export class SkidPattern implements Pattern {
  readonly context: Reference
  private readonly millimetre: Reference

  constructor(
    private readonly records: Records,
    plantFile: PlantFile,
  ) {
    this.millimetre =
      findMillimetre(records) ??
      records.addComplex(named('length_unit'), named('named_unit'), named('si_unit', { written: '.MILLI.,.METRE.' }))
    this.context = plantFile.context === null ? this.newContext() : referenceTo(plantFile.context)
  }

  component({ tag, size, line }: NewPipe): Omit<PipeRecords, 'shape'> {
    const holder = typeof line === 'number' ? referenceTo(line) : line === null ? this.system() : this.newLine(line)
    return this.item('piping_component_definition', tag, `Pipe ${size}`.trim(), holder)
  }

  connector(name: string, tag: string, shape: Reference): Reference {
    return this.records.add('plant_item_connector', `${tag} ${name}`, null, shape)
  }

  connect(name: string, from: Reference, to: Reference): void {
    this.records.add('plant_item_connection', name, from, to)
  }

  classify(item: Reference, group: Reference, role: string): void {
    this.records.add('applied_classification_assignment', group, role, [item])
  }

  dimensions({ outsideDiameter, wall }: NewPipe, length: number, { definition }: PipeRecords): void {
    const measures = { 'outside diameter': outsideDiameter, thickness: wall, 'end to end length': length }
    const items = Object.entries(measures).map(([name, value]) =>
      this.records.add('measure_representation_item', name, named('length_measure', value), this.millimetre),
    )
    addProperty(this.records, definition, 'piping component dimensions', items, this.context)
  }

  solid({ from, to, radius, innerRadius }: Tube): Reference {
    const { records } = this
    const points = [from, to].map((point) => records.add('cartesian_point', '', point))
    const solid = records.add(
      'swept_disk_solid',
      'pipe',
      records.add('polyline', '', points),
      radius,
      innerRadius,
      0,
      1,
    )
    return records.add('shape_representation', 'outline', [solid], this.context)
  }

  private item(entity: string, tag: string, name: string, holder?: Reference): Omit<PipeRecords, 'shape'> {
    const { records } = this
    const product = records.add('product', tag, name, null)
    const definition = records.add(entity, tag, name, records.add('product_definition_formation', 'A', null, product))
    if (holder) records.add('product_definition_relationship', tag, 'contains', null, holder, definition)
    return { product, definition }
  }

  private system(): Reference {
    return this.records.find('piping_system') ?? this.item('piping_system', 'Piping', 'Piping').definition
  }

  private newLine(name: string): Reference {
    return this.item('plant_line_definition', name, name, this.system()).definition
  }

  private newContext(): Reference {
    const parts = [named('named_unit'), named('plane_angle_unit'), named('si_unit', null, { written: '.RADIAN.' })]
    const units = [this.millimetre, this.records.addComplex(...parts)]
    return this.records.add('global_unit_assigned_context', 'skid', '3D', units)
  }
}
