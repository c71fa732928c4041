/** Made by ifc-data.config.ts. Each text is a JSON list of rows, whose form is given where it is parsed. */
declare module 'virtual:ifc-data' {
  const data: Record<'entities' | 'sets' | 'dataTypes', Record<'IFC2X3' | 'IFC4' | 'IFC4X3', string>>
  export default data
}
