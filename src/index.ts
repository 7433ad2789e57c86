import { entry } from './errors/call-site.js';
import { dataset as datasetCall, per as perCall, ref as refCall } from './fluent/dataset.js';
import { createFake as createFakeCall } from './fluent/fake.js';
import { raw as rawCall } from './fluent/raw.js';
import { believable as believableCall } from './modules/believable.js';
import { defineModule as defineModuleCall } from './modules/module.js';

export const dataset = /* @__PURE__ */ entry(datasetCall);
export const per = /* @__PURE__ */ entry(perCall);
export const ref = /* @__PURE__ */ entry(refCall);
export const createFake = /* @__PURE__ */ entry(createFakeCall);
export const raw = /* @__PURE__ */ entry(rawCall);
export const believable = /* @__PURE__ */ entry(believableCall);
export const defineModule = /* @__PURE__ */ entry(defineModuleCall);

export { FakeError, type FakeErrorCode } from './errors/fake-error.js';
export { Fake } from './fluent/fake.js';
export type { Builder } from './fluent/types/builder.js';
export type { BoundaryCase, InvalidCase } from './fluent/types/cases.js';
export type { CollectionBuilder } from './fluent/types/collection-builder.js';
export type { Context } from './fluent/types/context.js';
export type { Dataset } from './fluent/types/datasets/dataset.js';
export type { FakeFunction } from './fluent/types/fake-function.js';
export type { FakeOptions } from './fluent/types/options.js';
export type { Per } from './fluent/types/datasets/per.js';
export type { Reference } from './fluent/types/datasets/reference.js';
export type { Trait } from './fluent/types/trait.js';
export type { Module } from './modules/module.js';
export type { Raw } from './plan/steps/raw.js';
