import { expect, test } from 'vitest'
import { pipeRun } from './support'

test('a trace reaches all that is connected, nearest first, and a route goes from one to the other', () => {
  const network = pipeRun(5, (model) => model.connections.pop())
  expect(network.trace(20)).toEqual([20, 10, 30, 40])
  expect(network.route(40, 20)).toEqual([40, 30, 20])
  expect(network.route(10, 50)).toBeNull()
})

test('a trace ends at what is not piping, unless it starts there', () => {
  const network = pipeRun(3, (model) => model.components.splice(1, 1))
  expect(network.trace(10)).toEqual([10, 20])
  expect(network.trace(20)).toEqual([20, 10, 30])
})
