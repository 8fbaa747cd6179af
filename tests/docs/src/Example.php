<?php

declare(strict_types=1);

namespace Docs;

/** A block or a table that shows what some command prints. */
final class Example
{
    private const MARK = '/^\s*<!-- example ([\w-]+)(?:: (.+))? -->$/';

    /**
     * @param string $folder The files that it runs among.
     * @param string|null $command Null if the block shows its own commands.
     */
    private function __construct(
        private readonly Page $page,
        private readonly Block $block,
        public readonly string $folder,
        private readonly ?string $command,
    ) {
    }

    /**
     * @param list<string> $problems Gets a line for each example that cannot be run.
     * @return list<self>
     */
    public static function allOn(Page $page, array &$problems): array
    {
        $examples = [];
        foreach ($page->blocks as $block) {
            $showsCommands = str_starts_with($block->lines[0] ?? '', '$ ');
            $place = "$page->path:$block->line";
            if (!preg_match(self::MARK, $block->lineBefore, $mark)) {
                if ($showsCommands) {
                    $problems[] = "$place: this block shows output, so it needs <!-- example NAME --> above it";
                }
            } elseif (!is_dir($folder = dirname(__DIR__) . "/examples/$mark[1]")) {
                $problems[] = "$place: there is no folder tests/docs/examples/$mark[1]";
            } elseif ($showsCommands === isset($mark[2])) {
                $problems[] = "$place: an example needs its command either in the comment, or after '$ ' in the block";
            } else {
                $examples[] = new self($page, $block, $folder, $mark[2] ?? null);
            }
        }
        $marks = preg_grep(self::MARK, explode("\n", $page->text));
        if (count($marks) > count(preg_grep(self::MARK, array_column($page->blocks, 'lineBefore')))) {
            $problems[] = "$page->path: the comment that marks an example must be right above a block or a table";
        }
        return $examples;
    }

    /** @return iterable<string> */
    public function problems(Sandbox $sandbox): iterable
    {
        $sandbox->load($this->folder);
        foreach ($this->outputs($sandbox) as $line => [$shown, $actual]) {
            if ($this->masked($shown) !== $this->masked($actual)) {
                yield "{$this->page->path}:$line: the page shows\n$shown\n-- but the example prints\n$actual\n";
            }
        }
    }

    /** @return iterable<int, array{string, string}> What the page shows and what is printed, by the page's line. */
    private function outputs(Sandbox $sandbox): iterable
    {
        $text = implode("\n", $this->block->lines);
        if ($this->block->kind === Block::TABLE) {
            foreach ($this->block->rows() as $line => $row) {
                $code = fn (string $column) => preg_match('/`([^`]*)`/', $row[$column] ?? '', $span) ? $span[1] : '';
                $variables = ['TEMPLATE' => $code('Template'), 'VALUE' => $code('Value')];
                yield $line => [$code('Output'), $sandbox->run($this->command, $variables)];
            }
        } elseif ($this->command !== null) {
            $unwrapped = fn (string $output) => preg_replace('/\s+/', ' ', trim($output));
            yield $this->block->line => [$unwrapped($text), $unwrapped($sandbox->run($this->command))];
        } else {
            $session = '';
            foreach (preg_grep('/^\$ /', $this->block->lines) as $command) {
                $session .= "$command\n" . $sandbox->run(substr($command, strlen('$ ')));
            }
            yield $this->block->line => [$text, rtrim($session, "\n")];
        }
    }

    /** Hides what the example's file `varies` says may differ between machines. */
    private function masked(string $text): string
    {
        $file = "$this->folder/varies";
        $patterns = is_file($file) ? file($file, FILE_IGNORE_NEW_LINES | FILE_SKIP_EMPTY_LINES) : [];
        return preg_replace(array_map(fn (string $pattern) => "\x01$pattern\x01", $patterns), '…', $text);
    }
}
