export interface FileHeader {
  description: string[]
  implementationLevel: string
  name: string
  timeStamp: string
  author: string[]
  organization: string[]
  preprocessorVersion: string
  originatingSystem: string
  authorization: string
  /** As written, object identifiers included. */
  schemaIdentifiers: string[]
}
