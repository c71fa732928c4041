// What `@ifc-lite/data` leaves out of the standard sets and cannot be derived from it. Sets are named without their prefix.
// A text may name several things, with spaces between them. tests/corpus/standard-sets.test.ts says what remains unknown.

/** The predefined types of sets whose names do not spell them. */
export const PREDEFINED_TYPES: Record<string, string> = {
  FittingBend: 'BEND',
  FittingJunction: 'JUNCTION',
  FittingTransition: 'TRANSITION',
  CableSegmentTypeCableSegment: 'CABLESEGMENT',
  ProtectiveDeviceBreakerUnitTypeMCB: 'CIRCUITBREAKER',
  ProtectiveDeviceTypeSparkGap: 'SPARKGAP VOLTAGELIMITER',
}

/** The sets of an edition that the package lacks. Those that IFC4X3 still has are taken from there. */
export const MISSING_SETS = {
  IFC2X3: 'ProvisionForVoid',
  IFC4:
    'SensorTypeCO2Sensor SensorTypeFrostSensor SensorTypeIdentifierSensor SpatialZoneCommon CivilElementCommon ' +
    'ElementAssemblyCommon MechanicalFastenerCommon ReinforcingBarCommon ReinforcingMeshCommon TendonCommon ' +
    'TendonAnchorCommon TankPHistory ElectricFlowStorageDevicePHistory',
}

/** The package has IFC4 as it was before its corrigendum, which added these properties to these sets. */
export const ADDED_IN_IFC4: Record<string, string> = {
  Status:
    'ValveTypeCommon CondenserTypeCommon FurnitureTypeCommon SanitaryTerminalTypeCommon VibrationIsolatorTypeCommon',
  LoadBearing: 'FootingCommon PileCommon RampCommon RoofCommon StairCommon',
  ThermalTransmittance: 'RampCommon StairCommon',
  'WaterTightnessRating WindLoadRating MechanicalLoadRating': 'DoorCommon WindowCommon',
  'NominalLength NominalWidth NominalDepth Color': 'SanitaryTerminalTypeCommon',
  NominalHeight: 'VibrationIsolatorTypeCommon',
  NominalThickness: 'DistributionPortTypeDuct',
  Reference: 'FurnitureTypeCommon',
  HeatTransferType: 'AirToAirHeatRecoveryTypeCommon',
  PipeConnection: 'CooledBeamTypeCommon',
  IK_Code: 'ElectricalDeviceCommon',
  NumberOfSockets: 'OutletTypeCommon',
  RadiativeFraction: 'TransformerTypeCommon ElectricFlowStorageDeviceTypeCommon',
  'ModuleCapacity ModulesInSeries ModulesInParallel': 'ElectricFlowStorageDeviceTypeCommon',
  'CellEfficiency ActiveCellSurfaceAreaFraction': 'SolarDeviceTypeCommon',
  'Duration LeadInTime LeadOutTime': 'EnvironmentalImpactValues',
  'ConcealedFlooringOffset ConcealedCeilingOffset': 'SpaceCoveringRequirements',
  'PointOfContact WarrantyPeriod': 'Warranty',
}

/** The corrigendum also let civil elements have these. */
export const OF_CIVIL_ELEMENTS = /^Pset_(Precast)?ConcreteElement(General|Fabrication)$/

/** The added properties have the data types that they have in IFC4X3, but for the sizes and a count. */
export const dataTypeInIfc4 = (name: string, later: string): string =>
  name.startsWith('Nominal') ? 'IfcPositiveLengthMeasure' : name.startsWith('NumberOf') ? 'IfcInteger' : later

/** The package lacks IFC4's quantity sets. They are those of IFC4X3 whose entities IFC4 has, but for the following. */
export const LATER_QUANTITY_SETS = /^Qto_(BodyGeometry|ConduitSegment|SpatialZone|SurfaceFeature)/
export const LATER_QUANTITIES: Record<string, string> = {
  PipeSegmentBaseQuantities: 'FootPrintArea',
  JunctionBoxBaseQuantities: 'Length Width Height',
  DistributionChamberElementBaseQuantities: 'Depth',
}

export const spellingInIfc4 = (name: string): string =>
  name.replace('FootPrint', 'Footprint').replace(/(?<!Electric)DistributionBoard/, 'Electric$&')
