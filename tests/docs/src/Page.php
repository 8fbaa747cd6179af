<?php

declare(strict_types=1);

namespace Docs;

/** A Markdown file, read as far as this project's pages need. */
final class Page
{
    /** @var array<int, string> The lines outside of fenced blocks, by their numbers. */
    private array $prose = [];
    /** @var list<Block> */
    public array $blocks = [];

    /** @param string $path From the project's root. */
    public function __construct(public readonly string $path, public readonly string $text)
    {
        $lines = explode("\n", $text);
        for ($at = 0; $at < count($lines); $at++) {
            $start = $at;
            if (preg_match('/^( *)```(\S*)/', $lines[$at], $fence)) {
                $content = [];
                while (++$at < count($lines) && trim($lines[$at]) !== '```') {
                    $content[] = substr($lines[$at], strlen($fence[1]));
                }
                $this->blocks[] = new Block($fence[2], $start + 2, $content, $lines[$start - 1] ?? '');
            } elseif (str_starts_with(ltrim($lines[$at]), '|')) {
                while (str_starts_with(ltrim($lines[$at + 1] ?? ''), '|')) {
                    $at++;
                }
                $content = array_map(trim(...), array_slice($lines, $start, $at - $start + 1));
                $this->blocks[] = new Block(Block::TABLE, $start + 1, $content, $lines[$start - 1] ?? '');
                $this->prose += array_combine(range($start + 1, $at + 1), $content);
            } else {
                $this->prose[$at + 1] = $lines[$at];
            }
        }
    }

    /** @return list<string> The anchors that GitHub gives its headings. */
    public function anchors(): array
    {
        $anchors = $counts = [];
        foreach (preg_grep('/^#+ /', $this->prose) as $heading) {
            $anchor = strtr(preg_replace('/^#+ |[^\w\- ]/u', '', strtolower($heading)), ' ', '-');
            $repeats = $counts[$anchor] = ($counts[$anchor] ?? -1) + 1;
            $anchors[] = $repeats ? "$anchor-$repeats" : $anchor;
        }
        return $anchors;
    }

    /** @return iterable<int, string> The targets of its links and images, each with its line as the key. */
    public function links(): iterable
    {
        foreach ($this->prose as $number => $line) {
            preg_match_all('/\]\(([^)\s]+)\)/', preg_replace('/`[^`]*`/', '', $line), $links);
            foreach ($links[1] as $link) {
                yield $number => $link;
            }
        }
    }

    /** @return iterable<int, string> What it has in backticks, and the lines of its shell blocks, by their lines. */
    public function code(): iterable
    {
        foreach ($this->prose as $number => $line) {
            preg_match_all('/`([^`]+)`/', $line, $spans);
            foreach ($spans[1] as $span) {
                yield $number => $span;
            }
        }
        foreach ($this->blocks as $block) {
            foreach ($block->kind === 'sh' ? $block->lines : [] as $offset => $line) {
                yield $block->line + $offset => preg_replace('/\s+# .*/', '', $line);
            }
        }
    }
}
