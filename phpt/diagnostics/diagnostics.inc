<?php

/** What the tests of traces and profiles share. */

require __DIR__ . '/../helpers.inc';

/** Leaves out the folder of templates. */
function short(string $text): string
{
    return str_replace(scratch('templates/'), '', $text);
}

/** Prints the message of what a call throws, and the templates that it came through. */
function show_trace(callable $call): void
{
    try {
        $call();
        echo "Nothing was thrown\n";
    } catch (Throwable $exception) {
        echo short($exception->getMessage()), "\n";
        foreach (smarty_native_template_trace($exception) as $step) {
            echo rtrim(short("  $step[file]:$step[line] $step[kind] $step[name]")), "\n";
        }
    }
}

/** @return array<string, mixed> */
function profile(callable $call): array
{
    smarty_native_profile_start();
    $call();
    return smarty_native_profile_stop();
}

/**
 * Prints a profile's tree with its counts of calls, and complains of times that do not add up.
 *
 * @param array<string, mixed> $profile
 */
function show_tree(array $profile, ?int $parent = null, string $indent = ''): void
{
    $inCallees = 0;
    foreach ($profile['tree'] as $position => $node) {
        if ($node['parent'] === $parent) {
            ['kind' => $kind, 'name' => $name, 'file' => $file] = $profile['entries'][$node['entry']];
            echo short("$indent$node[calls] $kind $name" . ($file === null ? '' : " in $file")), "\n";
            show_tree($profile, $position, "$indent  ");
            $inCallees += $node['total'];
        }
    }
    if ($inCallees > ($parent === null ? $profile['total'] : $profile['tree'][$parent]['total']) + 1e-9) {
        echo "{$indent}Callees took longer than their caller\n";
    }
}
