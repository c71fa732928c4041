import type { IfcEdition } from '../../model/ifc/dictionary'
import type { IfcModel } from '../../model/ifc/ifc-model'
import type { Attribute } from '../../model/attributes'
import { instancesOf, type Instance } from '../../model/instance'
import type { CheckFinding } from '../check'
import { brokenAgreement } from './finding'
import { titleOf } from './owners'

// Entities are named without their `Ifc`. A text may name several things, with spaces between them.

interface Deprecations {
  /** Not their subtypes. Each has what takes its place, or nothing. */
  entities: Record<string, string>
  /** With their subtypes, as are those below. */
  attributes: Record<string, string>
  values: [entities: string, attribute: string, values: string][]
}

const SUBTYPE = 'one of its subtypes'
const SUPERTYPE = 'its supertype'
const PROPERTIES = 'a property set'

const SINCE_IFC4 = {
  'FlowSegment FlowFitting FlowController FlowTerminal FlowMovingDevice FlowStorageDevice FlowTreatmentDevice': SUBTYPE,
  EnergyConversionDevice: SUBTYPE,
  'WallStandardCase WindowStandardCase': SUPERTYPE,
  FaceBasedSurfaceModel: 'a tessellated face set',
  MaterialList: 'IfcMaterialConstituentSet',
  MaterialClassificationRelationship: 'IfcExternalReferenceRelationship',
  RelCoversBldgElements: 'IfcRelAggregates',
  RelCoversSpaces: 'IfcRelContainedInSpatialStructure',
}
const ALWAYS = { TextLiteral: 'IfcTextLiteralWithExtent' }
const UNTIL_IFC4 = {
  '2DCompositeCurve': SUPERTYPE,
  'ElectricalElement EquipmentElement': 'a subtype of IfcDistributionElement',
  ConnectionPortGeometry: '',
}
const HATCHING = { FillAreaStyleHatching: 'PointOfReferenceHatchLine' }
const ATTRIBUTES_SINCE_IFC4 = {
  ...HATCHING,
  RelAssigns: 'RelatedObjectsType',
  ReinforcingElement: 'SteelGrade',
  StairFlight: 'NumberOfRisers RiserHeight NumberOfTreads TreadLength',
  Tendon: 'NominalDiameter CrossSectionArea',
}
const PANELS = 'DoorLiningProperties DoorPanelProperties WindowLiningProperties WindowPanelProperties'

const DEPRECATIONS: Record<IfcEdition, Deprecations> = {
  IFC2X3: {
    entities: {
      ...ALWAYS,
      ...UNTIL_IFC4,
      'Representation RepresentationContext ProductRepresentation RelAssociates': SUBTYPE,
    },
    attributes: HATCHING,
    values: [['OwnerHistory', 'ChangeAction', 'MODIFIEDADDED MODIFIEDDELETED']],
  },
  IFC4: {
    entities: {
      ...ALWAYS,
      ...UNTIL_IFC4,
      ...SINCE_IFC4,
      'BeamStandardCase ColumnStandardCase MemberStandardCase PlateStandardCase SlabStandardCase': SUPERTYPE,
      'DoorStandardCase OpeningStandardCase SlabElementedCase WallElementedCase': SUPERTYPE,
      DoorStyle: 'IfcDoorType',
      WindowStyle: 'IfcWindowType',
      PresentationStyleAssignment: 'its styles directly',
      Proxy: 'IfcBuildingElementProxy',
    },
    attributes: {
      ...ATTRIBUTES_SINCE_IFC4,
      [PANELS]: 'ShapeAspectStyle',
      Tendon: `${ATTRIBUTES_SINCE_IFC4.Tendon} TensionForce PreStress FrictionCoefficient AnchorageSlip MinCurvatureRadius`,
      TendonType: `${ATTRIBUTES_SINCE_IFC4.Tendon} SheathDiameter`,
    },
    values: [['Wall WallType', 'PredefinedType', 'STANDARD POLYGONAL ELEMENTEDWALL']],
  },
  IFC4X3: {
    entities: {
      ...ALWAYS,
      ...SINCE_IFC4,
      [`${PANELS} PermeableCoveringProperties`]: PROPERTIES,
      'PostalAddress TelecomAddress': 'Pset_Address',
      BuildingSystem: 'IfcBuiltSystem',
      'CivilElement CivilElementType': '',
      ElectricDistributionBoard: 'IfcDistributionBoard',
      ElectricDistributionBoardType: 'IfcDistributionBoardType',
      RelConnectsPortToElement: 'IfcRelNests',
      RelServicesBuildings: 'IfcRelReferencedInSpatialStructure',
      TrapeziumProfileDef: 'IfcArbitraryClosedProfileDef',
    },
    attributes: {
      ...ATTRIBUTES_SINCE_IFC4,
      Site: 'SiteAddress LandTitleNumber',
      Building: 'BuildingAddress ElevationOfTerrain ElevationOfRefHeight',
      BuildingStorey: 'Elevation',
      'Person Organization': 'Addresses',
      Pile: 'ConstructionType',
      SurfaceStyleRendering: 'TransmissionColour DiffuseTransmissionColour ReflectionColour',
      'SurfaceTexture TextureCoordinateGenerator': 'Parameter',
    },
    values: [
      ['ShapeRepresentation', 'RepresentationType', 'PointCloud'],
      ['Wall WallType', 'PredefinedType', 'STANDARD POLYGONAL'],
      ['Space SpaceType', 'PredefinedType', 'INTERNAL EXTERNAL'],
      ['BuildingElementProxy', 'PredefinedType', 'PROVISIONFORVOID PROVISIONFORSPACE'],
      ['CableCarrierFitting CableCarrierFittingType', 'PredefinedType', 'CROSS REDUCER TEE'],
      ['FireSuppressionTerminal FireSuppressionTerminalType', 'PredefinedType', 'SPRINKLERDEFLECTOR'],
      ['GeographicElement GeographicElementType', 'PredefinedType', 'SOIL_BORING_POINT'],
    ],
  },
}

const kindsIn = (entities: string): string[] => entities.split(' ').map((name) => `ifc${name.toLowerCase()}`)
const keyOf = (attribute: string): Attribute => attribute.toLowerCase() as Attribute

export function* checkDeprecated(model: IfcModel): Generator<CheckFinding> {
  const { edition, file } = model
  const { entities, attributes, values } = DEPRECATIONS[edition]
  for (const [names, successor] of Object.entries(entities)) {
    for (const kind of kindsIn(names)) {
      const parent = model.dictionary.entities.get(kind)?.kinds.at(1)
      const instead = successor === SUPERTYPE && parent ? model.spelt(parent) : successor
      const message = `${model.spelt(kind)} is deprecated in ${edition}.${instead && ` Use ${instead} instead.`}`
      for (const { id } of instancesOf(file, kind)) yield brokenAgreement('ifc102', message, { instance: id })
    }
  }
  const all = (names: string): Instance[] => kindsIn(names).flatMap((kind) => model.all(kind))
  const finding = (instance: Instance, attribute: string, rest: string): CheckFinding =>
    brokenAgreement('ifc102', `${titleOf(model, instance)} has ${rest}`, {
      instance: instance.id,
      attribute: keyOf(attribute),
    })
  for (const [names, list] of Object.entries(attributes)) {
    for (const instance of all(names)) {
      for (const name of list.split(' ').filter((each) => instance.has(keyOf(each))))
        yield finding(instance, name, `a value for ${name}, which is deprecated in ${edition}. Leave it unset.`)
    }
  }
  for (const [names, attribute, list] of values) {
    const barred = list.split(' ')
    for (const instance of all(names)) {
      const text = instance.text(keyOf(attribute))
      const value = instance.value(keyOf(attribute))?.kind === 'enumeration' ? text.toUpperCase() : text
      if (barred.includes(value))
        yield finding(
          instance,
          attribute,
          `the ${attribute} ${value}, which is deprecated in ${edition}. Choose another.`,
        )
    }
  }
}

/** Whether it would be wrong to give an attribute this value. */
export function isDeprecatedValue(model: IfcModel, instance: Instance, attribute: string, value: string): boolean {
  const { attributes, values } = DEPRECATIONS[model.edition]
  const names = (entities: string, list: string, name: string): boolean =>
    list.split(' ').includes(name) && kindsIn(entities).some((kind) => instance.is(kind))
  return (
    Object.entries(attributes).some(([entities, list]) => names(entities, list, attribute)) ||
    values.some(([entities, name, list]) => name === attribute && names(entities, list, value))
  )
}

/** It is asked of each property set as its name is read, since a model has so many. */
export function* checkDeprecatedSet(model: IfcModel, set: Instance, name: string): Generator<CheckFinding> {
  if (name !== 'Pset_Draughting') return
  const message = `${name} is deprecated in ${model.edition}. Use presentation layers and styles instead.`
  yield brokenAgreement('ifc102', message, { instance: set.id, attribute: 'name' })
}
