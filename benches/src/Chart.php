<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use RuntimeException;

/** Horizontal bars from zero, a group for each row and a colour for each series, with a line at a ratio of 1. */
final class Chart
{
    private const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00'];
    private const MARGIN = 16;
    private const PLOT_WIDTH = 480;
    private const BAR_HEIGHT = 16;
    private const ROW_GAP = 12;
    /** A generous average, since the reader's font is unknown. */
    private const CHARACTER_WIDTH = 7.5;

    /** @var array<string, array<string, int|float>> */
    private array $rows = [];
    /** @var array<string, string> By series. */
    private array $colours = [];

    /** @param array<mixed> $ratios By row: a number, or numbers by series. */
    public function __construct(private readonly string $title, array $ratios)
    {
        foreach ($ratios ?: throw new RuntimeException('There are no ratios to draw') as $name => $row) {
            foreach ($this->rows[$name] = is_array($row) && $row !== [] ? $row : ['' => $row] as $series => $ratio) {
                if (!(is_int($ratio) || is_float($ratio)) || $ratio <= 0 || is_infinite($ratio)) {
                    throw new RuntimeException("The ratios of \"$name\" must be positive numbers");
                }
                $this->colours[$series] ??= self::COLOURS[count($this->colours) % count(self::COLOURS)];
            }
        }
    }

    public function svg(): string
    {
        $left = self::MARGIN + max(array_map(self::width(...), array_keys($this->rows))) + 8;
        [$legend, $legendEnd] = $this->legend();
        $top = $legend === '' ? 44 : 68;
        [$bars, $bottom] = $this->bars($left, $top);
        $width = max($left + self::PLOT_WIDTH + 48, $legendEnd, 1.25 * self::width($this->title)) + self::MARGIN;
        $height = $bottom + 16 + self::MARGIN;
        [$title, $margin] = [htmlspecialchars($this->title), self::MARGIN];
        return <<<SVG
            <svg xmlns="http://www.w3.org/2000/svg" width="$width" height="$height" viewBox="0 0 $width $height"
                role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1d2530">
            <title>$title</title>
            <rect width="100%" height="100%" fill="#fff"/>
            <text x="$margin" y="28" font-size="15" font-weight="bold">$title</text>
            $legend$bars</svg>

            SVG;
    }

    /** @return array{string, float} The markup, and where it ends on the right. */
    private function legend(): array
    {
        [$markup, $x] = ['', self::MARGIN];
        foreach (array_diff_key($this->colours, ['' => null]) as $series => $colour) {
            $markup .= self::bar($x, 40, 12, 12, $colour) . self::text($x + 17, 51, $series);
            $x += 32 + self::width($series);
        }
        return [$markup, $x];
    }

    /** @return array{string, int} The markup, and where it ends at the bottom. */
    private function bars(float $left, int $top): array
    {
        $unit = self::PLOT_WIDTH / max(1, ...array_map(max(...), array_values($this->rows)));
        [$bars, $labels, $y] = ['', '', $top];
        foreach ($this->rows as $name => $row) {
            $labels .= self::text($left - 8, $y + count($row) * self::BAR_HEIGHT / 2 + 4, $name, 'end');
            foreach ($row as $series => $ratio) {
                $bars .= self::bar($left, $y, $ratio * $unit, self::BAR_HEIGHT - 2, $this->colours[$series]);
                $figure = number_format($ratio, $ratio < 10 ? 1 : 0) . '×';
                $labels .= self::text($left + max($ratio, 1) * $unit + 5, $y + 12, $figure);
                $y += self::BAR_HEIGHT;
            }
            $y += self::ROW_GAP;
        }
        $even = self::bar($left + $unit, $top - 4, 1, $y - $top, '#1d2530')
            . self::text($left + $unit, $y + 12, '1×', 'middle');
        return [$bars . $even . $labels, $y];
    }

    private static function bar(float $x, float $y, float $width, float $height, string $colour): string
    {
        return sprintf('<rect x="%.1F" y="%d" width="%.1F" height="%d" fill="%s"/>', $x, $y, $width, $height, $colour)
            . "\n";
    }

    private static function text(float $x, float $y, int|string $text, string $anchor = 'start'): string
    {
        $escaped = htmlspecialchars((string) $text);
        return sprintf('<text x="%.1F" y="%d" text-anchor="%s">%s</text>', $x, $y, $anchor, $escaped) . "\n";
    }

    private static function width(int|string $text): float
    {
        return mb_strwidth((string) $text) * self::CHARACTER_WIDTH;
    }
}
