export const partsRequests = {}

export type PartsResponses = object
