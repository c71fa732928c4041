/** IFC's profiles, sweeps and primitives. A row has all that any edition writes. `attributes.ts` explains the rows. */
export const IFC_SWEEP_ENTITIES = {
  ifcprofiledef: 'profiletype profilename',
  ifcparameterizedprofiledef: 'ifcprofiledef: position',
  ifccircleprofiledef: 'ifcparameterizedprofiledef: radius',
  ifccirclehollowprofiledef: 'ifccircleprofiledef: wallthickness',
  ifcsweptareasolid: 'sweptarea position',
  ifcextrudedareasolid: 'ifcsweptareasolid: extrudeddirection depth',
  ifcsweptdisksolid: 'directrix radius innerradius startparam endparam',
} as const
