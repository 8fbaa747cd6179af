<?php

declare(strict_types=1);

namespace Docs;

use ParseError;

/** Checks that what the pages link to or name exists. Each problem is a line that starts with its page. */
final class Names
{
    /** @var list<string> */
    private array $settings;
    /** @var list<string> */
    private array $functions;
    /** @var list<string> */
    private array $makeTargets;
    /** @var list<string> The folders that a path of the project may start with: the top ones, and those of modules. */
    private array $firstFolders;

    public function __construct(private readonly Project $project)
    {
        $this->settings = self::matches('/c"(smarty_native\.\w+)"/', $project->read('src/settings.rs'));
        $this->functions = self::matches('/^function (\w+)/m', $project->read('php-stubs/smarty_native.php'));
        $this->makeTargets = explode(' ', implode(' ', self::matches('/^\.PHONY: (.*)/m', $project->read('Makefile'))));
        $tops = preg_grep('~^((crates/[^/]+/)?src/)?[^/]+$~', $project->paths);
        $this->firstFolders = array_map(basename(...), array_filter($tops, fn ($it) => is_dir("$project->root/$it")));
    }

    /** @return iterable<string> */
    public function problems(): iterable
    {
        foreach ($this->project->pages as $page) {
            foreach ([$this->brokenLinks($page), $this->unknownNames($page), self::invalidPhp($page)] as $problems) {
                foreach ($problems as $line => $problem) {
                    yield "$page->path:$line: $problem";
                }
            }
        }
        foreach (array_diff($this->settings, array_keys($this->documentedDefaults())) as $setting) {
            yield "docs/configuration.md: no table of settings has a row for $setting";
        }
        $linked = iterator_to_array($this->project->pages['README.md']->links(), false);
        foreach (array_diff(preg_grep('~^docs/~', array_keys($this->project->pages)), $linked) as $path) {
            yield "README.md: nothing links to $path";
        }
    }

    /**
     * @param array<string, string> $defaults Those of the built extension.
     * @return iterable<string>
     */
    public function wrongDefaults(array $defaults): iterable
    {
        foreach (array_diff_assoc($defaults, $this->documentedDefaults()) as $setting => $default) {
            yield "docs/configuration.md: no table of settings says that the default of $setting is '$default'";
        }
    }

    /** @return array<string, string> From the tables that have the columns Setting and Default. */
    private function documentedDefaults(): array
    {
        $defaults = [];
        foreach (array_merge(...array_column($this->project->pages, 'blocks')) as $block) {
            foreach ($block->kind === Block::TABLE ? $block->rows() : [] as $row) {
                if (isset($row['Setting'], $row['Default'])) {
                    $defaults[trim($row['Setting'], '`')] = trim($row['Default'], '`');
                }
            }
        }
        return $defaults;
    }

    /** @return iterable<int, string> */
    private function brokenLinks(Page $page): iterable
    {
        $root = $this->project->root;
        foreach ($page->links() as $line => $link) {
            if (preg_match('/^\w+:/', $link)) {
                continue;
            }
            [$file, $anchor] = explode('#', $link, 2) + [1 => null];
            $path = realpath($file === '' ? "$root/$page->path" : dirname("$root/$page->path") . "/$file");
            $target = $this->project->pages[substr((string) $path, strlen("$root/"))] ?? null;
            if ($path === false) {
                yield $line => "the link to $link leads to no file";
            } elseif ($anchor !== null && !in_array($anchor, $target?->anchors() ?? [], true)) {
                yield $line => "the link to $link leads to no heading";
            }
        }
    }

    /** @return iterable<int, string> */
    private function unknownNames(Page $page): iterable
    {
        foreach (explode("\n", $page->text) as $offset => $line) {
            $settings = self::matches('/\b(smarty_native\.(?!(?:ini|php|so)\b)\w+)/', $line);
            $functions = self::matches('/\b(smarty_native_\w+)\(/', $line);
            foreach (array_diff([...$settings, ...$functions], $this->settings, $this->functions) as $name) {
                yield $offset + 1 => "the extension has no $name";
            }
        }
        foreach ($page->code() as $line => $code) {
            $targets = explode(' ', implode(self::matches('/\bmake((?: [a-z][\w-]*)+)/', $code)));
            foreach (array_diff($targets, [''], $this->makeTargets) as $target) {
                yield $line => "the Makefile has no target $target";
            }
            foreach (array_filter(preg_split('/\s+/', $code), $this->isPathOfProject(...)) as $path) {
                if (!$this->project->hasPathEndingWith($path)) {
                    yield $line => "the project has no $path";
                }
            }
        }
    }

    /** The pages also name the files of applications and of Smarty, which have other endings or lie in other folders. */
    private function isPathOfProject(string $word): bool
    {
        if (!preg_match('~^[\w.*-]+(/[\w.*-]+)*/?$~', $word)) {
            return false;
        }
        if (preg_match('/\w\.(rs|c|h|phpt|mk)$/', $word)) {
            return true;
        }
        $first = strstr($word, '/', true);
        $isBesideSource = $first !== 'src' && is_dir("{$this->project->root}/$first");
        return in_array($first, $this->firstFolders, true) && ($isBesideSource || !str_contains($word, '.'));
    }

    /** @return iterable<int, string> */
    private static function invalidPhp(Page $page): iterable
    {
        foreach (array_filter($page->blocks, fn (Block $block) => $block->kind === 'php') as $block) {
            $code = implode("\n", $block->lines);
            try {
                token_get_all(str_starts_with($code, '<?php') ? $code : "<?php $code", TOKEN_PARSE);
            } catch (ParseError $error) {
                yield $block->line + $error->getLine() - 1 => $error->getMessage();
            }
        }
    }

    /** @return list<string> The first group of each match. */
    private static function matches(string $pattern, string $text): array
    {
        preg_match_all($pattern, $text, $matches);
        return $matches[1];
    }
}
