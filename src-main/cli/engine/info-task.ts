export const infoTask = (request: { path: string }): string => request.path
