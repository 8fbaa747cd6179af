<?php

declare(strict_types=1);

namespace Docs;

/** The files of the checkout. */
final class Project
{
    /** Folders of what is built, fetched, or only input for tests. */
    private const SKIPPED = '~(^|/)(\.git|node_modules|target|vendor)$|^tests/docs/examples/.~';

    /** @var list<string> All files and folders, from the root. */
    public array $paths = [];
    /** @var array<string, Page> By their paths. */
    public array $pages = [];

    public function __construct(public readonly string $root)
    {
        $this->walk('');
        foreach (preg_grep('/\.md$/', $this->paths) as $path) {
            $this->pages[$path] = new Page($path, $this->read($path));
        }
    }

    public function read(string $path): string
    {
        return file_get_contents("$this->root/$path");
    }

    /** Whether some path ends with these folders and names, in which `*` stands for any name or part of one. */
    public function hasPathEndingWith(string $end): bool
    {
        $pattern = str_replace('\*', '[^/]*', preg_quote(rtrim($end, '/'), '~'));
        return (bool) preg_grep("~(^|/)$pattern$~", $this->paths);
    }

    private function walk(string $folder): void
    {
        foreach (array_diff(scandir("$this->root/$folder"), ['.', '..']) as $name) {
            if (!preg_match(self::SKIPPED, $path = $folder . $name)) {
                $this->paths[] = $path;
                if (is_dir("$this->root/$path") && !is_link("$this->root/$path")) {
                    $this->walk("$path/");
                }
            }
        }
    }
}
