export const overviewRequests = {}

export type OverviewResponses = object
