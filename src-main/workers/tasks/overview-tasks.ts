export const overviewTasks = {}
