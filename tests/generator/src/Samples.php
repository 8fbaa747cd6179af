<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** Makes whole samples. */
final class Samples
{
    private const BLOCKS = ['page', 'section', 'line'];
    private const TEXTS = ['', 'abc', 'Hello World', '<a b="x">&amp;</a>', "two\nlines", "it's", 'žluťoučký', ' a '];
    private const PROSE = [
        "it's 'quoted' x2 o'neil_b. Next... end.", "One line.\r\n\r\n  Two\t<b>bold</b> &amp; &#38; & more\n",
        "</a> a@b.c /x\\'y ~ \xff\xc3 é",
    ];
    private const SETTINGS = ['escape_html', 'merge_compiled_includes', 'error_unassigned'];

    public function __construct(private readonly Dice $dice, private readonly Forms $forms)
    {
    }

    public function sample(): Sample
    {
        $dice = $this->dice;
        if ($dice->chance(35)) {
            $files = (new PlainStatements($dice, $this->forms))->files();
            return new Sample($files, $this->data(), [], Habit::some($dice));
        }
        if ($this->forms->isSmarty2) {
            return $this->smarty2Sample();
        }
        $included = $includable = [];
        foreach (array_slice(['inner.tpl', 'outer.tpl'], 0, $dice->pick(0, 0, 1, 2)) as $name) {
            $included[$name] = (new Statements($dice, $this->forms, $includable))->template();
            $includable[$name] = $dice->chance(15);
        }
        $files = $this->family($includable) + $included + ['site.conf' => $this->config()];
        $settings = array_filter(self::SETTINGS, static fn () => $dice->chance(12));
        $settings = array_diff($settings, $this->forms->castingModifiers ? [] : ['escape_html']);
        return new Sample($files, $this->data(), array_fill_keys($settings, true), Habit::some($dice));
    }

    private function smarty2Sample(): Sample
    {
        $dice = $this->dice;
        $files = [];
        foreach ([...array_slice(['inner.tpl', 'outer.tpl'], 0, $dice->pick(0, 0, 1, 2)), Sample::ENTRY] as $name) {
            $files[$name] = (new Smarty2\Statements($dice, array_keys($files)))->template();
        }
        $opening = Piece::optional($dice->maybe(70, "{config_load file='site.conf'}"));
        $files = [Sample::ENTRY => Piece::optional($opening, $files[Sample::ENTRY])] + $files;
        // Default modifiers make isset() an error, which upstream escapes only where PHP drops the test as dead code.
        $settings = array_filter([
            'default_modifiers' => $dice->chance(8) && !str_contains(implode($files), 'isset(') ? ['escape'] : null,
            'php_handling' => $dice->pick(0, 0, 0, 1, 2),
        ]);
        $data = $this->data() + ['prose' => $dice->pick(...self::PROSE)];
        return new Sample($files + ['site.conf' => $this->config()], $data, $settings, Habit::some($dice));
    }

    /**
     * The entry template, and those that it extends.
     *
     * @param array<string, bool> $includable
     * @return array<string, Piece>
     */
    private function family(array $includable): array
    {
        $names = array_slice([Sample::ENTRY, 'parent.tpl', 'layout.tpl'], 0, $this->dice->pick(1, 1, 1, 1, 2, 3));
        $blocks = [];
        foreach (count($names) > 1 ? self::BLOCKS : [] as $block) {
            $blocks[$block] = $this->dice->pick('parent', 'parent', 'child');
        }
        $files = [];
        foreach ($names as $level => $name) {
            $parent = $names[$level + 1] ?? null;
            $statements = new Statements($this->dice, $this->forms, $includable, $blocks, $parent !== null);
            $opening = $parent === null ? $this->dice->maybe(70, "{config_load 'site.conf'}") : "{extends '$parent'}";
            $files[$name] = Piece::optional(Piece::optional($opening), $statements->template());
        }
        return $files;
    }

    private function config(): Piece
    {
        $title = fn () => 'title = ' . $this->dice->pick('Plain text ', '"a\tb"', "'q'", 'on', "\"\"\"x\ny\"\"\"", '');
        $lines = ['# A comment', $title(), "size = {$this->dice->pick('2', '1.5', 'yes')}", '[part]', $title()];
        return Piece::optional(...array_map(static fn (string $line) => Piece::optional("$line\n"), $lines));
    }

    /** @return array<string, mixed> */
    private function data(): array
    {
        $dice = $this->dice;
        $text = static fn () => $dice->pick(...self::TEXTS);
        $number = static fn () => $dice->between(-2, 6);
        $scalar = static fn () => $dice->pick($text(), $number(), null, true, false, 1.5, '0', '7');
        $row = static fn () => ['id' => $number(), 'name' => $text()];
        return [
            'a' => $scalar(),
            'b' => $scalar(),
            'any' => $scalar(),
            'n' => $number(),
            'm' => $dice->pick($number(), 100, 12345),
            'real' => $dice->pick(0.5, -1.25, 2.0),
            'digits' => $dice->pick('3', '08', '1.50', '1e1'),
            's' => $text(),
            't' => $text(),
            'key' => $dice->pick('name', 'size', 'other'),
            'list' => $dice->several(1, 4, $scalar),
            'map' => ['name' => $text(), 'size' => $number(), 7 => $scalar()],
            'rows' => $dice->several(2, 3, $row),
            'none' => [],
            'object' => $dice->pick(ObjectKind::Plain, ...ObjectKind::cases()),
        ] + ($dice->chance(70) ? ['bag' => []] : []);
    }
}
