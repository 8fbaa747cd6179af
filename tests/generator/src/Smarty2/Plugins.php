<?php

declare(strict_types=1);

namespace SmartyNative\Generator\Smarty2;

use SmartyNative\Generator\Dice;
use SmartyNative\Generator\Piece;

/** Makes calls of Smarty 2's built-in function tags. */
final class Plugins
{
    private const FLAG = ['true', 'false', '$any'];
    private const TEXT = ['$s', '$t', '$prose', '$any', "'x'", "''"];
    private const LISTS = ['$list', '$map', '$rows', '$none', '$any', '$object->tags'];
    private const CHOICES = [
        'name' => self::TEXT, 'options' => self::LISTS, 'values' => self::LISTS, 'output' => self::LISTS,
        'selected' => [...self::LISTS, '$n', '$key', "'07'"], 'title' => [...self::TEXT, '$list'],
    ];
    private const INPUTS = self::CHOICES + [
        'checked' => ['$n', '$list'], 'labels' => self::FLAG, 'label_ids' => self::FLAG, 'separator' => self::TEXT,
        'radios' => ['$map'], 'checkboxes' => ['$map'], 'assign' => ['c'],
    ];
    private const SELECTS = ['prefix' => self::TEXT, 'field_array' => self::TEXT, 'all_extra' => self::TEXT];
    private const TIMES = ['1700000000', "'2001-02-03'", "'20240229131415'", "'-86400'", "'3 May 2030 17:45'"];
    private const EQUATIONS = [
        'x+y', 'x - -y', '-x ** 2', '(x + 1) * y % 3', 'x / y', 'max(x, y, .5)', 'x > y ? x : y', 'x && y || !x',
        'round(x / 3, 1)', '(int) x + 0x10', 'x ?: y', 'x << 2 | 1', 'x == y', 'sinh(x)', 'z', '(x', '$x', 'pi() * x',
    ];

    /** The attributes of each tag: those that it always gets, and those that it may get, with their values. */
    private const TAGS = [
        // Counters and cycles outlive a sample, so each sample has a name of its own for them.
        'counter' => [['name' => ['$unique']], [
            'start' => ['$n', '5'], 'skip' => ['2', '$real'], 'direction' => ['down', 'up'], 'print' => self::FLAG,
            'assign' => ['c'],
        ]],
        'cycle' => [['name' => ['$unique']], [
            'values' => ["'a,b;c'", '$list', '$map', '$any'], 'delimiter' => ["';'"], 'advance' => self::FLAG,
            'reset' => self::FLAG, 'print' => self::FLAG, 'assign' => ['c'],
        ]],
        'html_options' => [[], self::CHOICES],
        'html_checkboxes' => [[], self::INPUTS],
        'html_radios' => [[], self::INPUTS],
        'html_select_date' => [['time' => [...self::TIMES, "'--'", "'1999-5-'"]], self::SELECTS + [
            'start_year' => ["'-2'", '2020', '$any'], 'end_year' => ["'+ 1'", '2022'], 'display_days' => self::FLAG,
            'display_months' => self::FLAG, 'display_years' => self::FLAG, 'year_as_text' => self::FLAG,
            'reverse_years' => self::FLAG, 'field_order' => ['dmy', 'Y'], 'field_separator' => self::TEXT,
            'all_empty' => self::TEXT, 'month_empty' => self::TEXT, 'day_size' => ['2'], 'day_extra' => self::TEXT,
            'month_extra' => self::TEXT, 'month_format' => ["'%b'"], 'day_value_format' => ["'%03d'"],
            'month_value_format' => ["'%B'"], 'title' => self::TEXT,
        ]],
        'html_select_time' => [['time' => self::TIMES], self::SELECTS + [
            'use_24_hours' => self::FLAG, 'display_seconds' => self::FLAG, 'display_meridian' => self::FLAG,
            'minute_interval' => ['15', '7'], 'second_interval' => ['30'], 'hour_extra' => self::TEXT, 'title' => ['1'],
        ]],
        'html_table' => [['loop' => self::LISTS], [
            'cols' => ['2', "'a,b'", '$list', '0'], 'rows' => ['2', '1'], 'inner' => ['rows'], 'hdir' => ['left'],
            'vdir' => ['up'], 'caption' => self::TEXT, 'tr_attr' => ['$object->tags', '$s'], 'trailpad' => self::TEXT,
        ]],
        'html_image' => [['file' => ["'none.png'", '$s']], [
            'width' => ['$n'], 'height' => ['20'], 'alt' => [...self::TEXT, '$list'], 'href' => self::TEXT,
            'path_prefix' => self::TEXT, 'title' => self::TEXT,
        ]],
        'mailto' => [['address' => ["'me@example.com'", '$s']], [
            'text' => ['$s', '$prose'], 'subject' => self::TEXT, 'cc' => ["'a@b,c@d'"], 'extra' => self::TEXT,
            'encode' => ['javascript', 'javascript_charcode', "'none'", 'other'],
        ]],
        'math' => [['x' => ['$n', '$real', '$digits', '$any'], 'y' => ['$m', '2']], [
            'format' => ["'%.2f'"], 'assign' => ['c'],
        ]],
        'popup' => [[], [
            'text' => self::TEXT, 'caption' => self::TEXT, 'trigger' => ['onclick'], 'sticky' => self::FLAG,
            'width' => ['$n'], 'fgcolor' => self::TEXT, 'function' => self::TEXT, 'inarray' => ['$any'],
            'title' => ['1'],
        ]],
        'popup_init' => [[], ['src' => self::TEXT, 'zindex' => ['$n']]],
    ];
    private const TEXT_FORMAT = [
        'wrap' => ['5', '12'], 'indent' => ['2'], 'indent_first' => ['3'], 'indent_char' => ["'.'"],
        'wrap_char' => ["'|'"], 'wrap_cut' => self::FLAG, 'style' => ['email'], 'assign' => ['c'], 'title' => ['1'],
    ];

    public function __construct(private readonly Dice $dice)
    {
    }

    public function call(): Piece
    {
        $tag = $this->dice->pick(...array_keys(self::TAGS));
        [$always, $sometimes] = self::TAGS[$tag];
        $opening = '{' . $tag . ($tag === 'math' ? " equation='{$this->dice->pick(...self::EQUATIONS)}'" : '');
        return Piece::optional($opening . $this->attributes($always, 100), $this->attributes($sometimes, 30), '}');
    }

    public function textFormat(Piece $body): Piece
    {
        return Piece::optional('{textformat', $this->attributes(self::TEXT_FORMAT, 25), '}', $body, '{/textformat}');
    }

    /** @param array<string, list<string>> $choices */
    private function attributes(array $choices, int $percent): Piece
    {
        $attributes = [];
        foreach ($choices as $name => $values) {
            $attributes[] = Piece::optional($this->dice->maybe($percent, " $name={$this->dice->pick(...$values)}"));
        }
        return Piece::optional(...$attributes);
    }
}
