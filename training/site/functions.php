<?php

/** The site's plugins and records. */

declare(strict_types=1);

function initials(string $name): string
{
    return $name[0] . strstr($name, ' ')[1];
}

function with_unit(int $amount, string $unit): string
{
    return "$amount&nbsp;$unit";
}

/** @param array<string, mixed> $attributes */
function link_to(array $attributes): string
{
    return '/index.php?' . http_build_query($attributes, arg_separator: '&amp;');
}

/** @param array<string, mixed> $attributes */
function translate(array $attributes, ?string $text, object $template, bool &$repeat): ?string
{
    return $text;
}

/** @param array<string, mixed> $attributes */
function hint(array $attributes, ?string $text): string
{
    return $text === null ? '' : "<small>$text</small>";
}

/** @return list<array<string, mixed>> Rows as a database gives them. */
function members(int $count): array
{
    $names = ['member one', "member d'two", 'membre numéro trois', 'member <four> & guest'];
    return array_map(fn (int $id): array => [
        'id' => $id,
        'name' => $names[$id % 4],
        'mail' => "member$id@example.com",
        'active' => (string) min(1, $id % 5),
        'fee' => $id % 9 * 12.5,
        'joined' => 1_600_000_000 + $id * 400_000,
        'role' => $id % 7 === 0 ? 'board' : 'member',
        'note' => $id % 3 === 0 ? 'Prefers the early sessions, and can help with setting up the hall.' : null,
        'team' => ['name' => 'Team ' . $id % 4, 'rank' => $id % 4],
    ], range(1, $count));
}

/** The differential test's cases, for breadth. */
function render_cases(object $smarty, bool $caching): void
{
    $tests = __DIR__ . '/../../tests/differential';
    $smarty->setTemplateDir(["$tests/cases", "$tests/partials"])->setConfigDir("$tests/partials");
    $smarty->setCaching((int) $caching);
    $smarty->assign(['visit' => 1] + require "$tests/data.php");
    foreach (glob("$tests/cases/*.tpl") as $file) {
        try {
            @$smarty->fetch(basename($file));
        } catch (Throwable) {
            // Some cases are meant to fail.
        }
    }
}
