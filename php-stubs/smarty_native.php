<?php

/**
 * The extension's own functions, for IDEs and analysers. The extension declares them itself: do not include this file.
 */

/**
 * The templates that an exception came through, innermost first.
 *
 * @return list<array{
 *     file: string,
 *     line: int,
 *     kind: 'template'|'include'|'extends'|'block'|'function'|'compile',
 *     name: string|null
 * }>
 */
function smarty_native_template_trace(Throwable $exception): array
{
}

/**
 * Starts to count calls and time for each template and plugin.
 *
 * @throws LogicException If the profiler is running already.
 */
function smarty_native_profile_start(): void
{
}

/**
 * Stops the profiler, and returns what it has counted. Times are in seconds.
 *
 * @return array{
 *     total: float,
 *     entries: list<array{kind: string, name: string, file: string|null, calls: int, own: float, total: float}>,
 *     tree: list<array{entry: int, parent: int|null, calls: int, total: float}>
 * }
 * @throws LogicException If the profiler is not running.
 */
function smarty_native_profile_stop(): array
{
}

/**
 * A self-contained HTML page with a profile's flame graph and table.
 *
 * @param array<string, mixed> $profile What smarty_native_profile_stop() returned.
 * @throws ValueError If it is anything else.
 */
function smarty_native_flame_graph(array $profile): string
{
}

/**
 * The extension's version and settings, this request's dialect, and the counters of this process's program store.
 *
 * @return array{
 *     version: string,
 *     dialect: 2|4|5|null,
 *     replaces: string|null,
 *     fallback: null|array{
 *         folder: string, version: string|null, reason: string, files: array<string, string>,
 *         after_refusal: bool, digest: string|null
 *     },
 *     settings: array<string, string|null>,
 *     store: array<string, int>
 * }
 */
function smarty_native_status(): array
{
}

/**
 * The prints of this request whose value has broken out of its place, or has been stopped or altered.
 * See `smarty_native.escaping`.
 *
 * @return list<array{template: string, line: int, context: string, problem: string, remedy: string}>
 */
function smarty_native_escaping_findings(): array
{
}
