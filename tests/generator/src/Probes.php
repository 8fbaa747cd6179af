<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/**
 * Plugins that reach into the running template: they read, assign, keep and alter its variables and the tag stack.
 * The modifiers among them are not handed the template, and use what the tags have kept.
 */
final class Probes
{
    public const PLUGINS = [
        'peek' => 'function', 'peekall' => 'function', 'put' => 'function', 'alter' => 'function', 'bind' => 'function',
        'keep' => 'function', 'drop' => 'function', 'kept' => 'modifier', 'poke' => 'modifier', 'stack' => 'block',
    ];

    private static object $smarty;
    private static int $version;
    private static ?object $template;
    /** A variable object; in Smarty 2, a reference to a variable's value. */
    private static mixed $variable;
    private static mixed $bound;

    /** Before each render. */
    public static function start(object $smarty, int $version): void
    {
        [self::$smarty, self::$version, self::$template, $none, $bound] = [$smarty, $version, null, null, 'bound'];
        self::$variable = &$none;
        self::$bound = &$bound;
    }

    /** A use of one of them, in syntax that every version reads. `$value` is a variable or a literal. */
    public static function statement(Dice $dice, string $name, string $value): Piece
    {
        return Piece::optional($dice->pick(
            "{peek var=$name}",
            '{peekall}',
            "{put var=$name value=$value}",
            "{alter var=$name value=$value}",
            "{bind var=$name}",
            "{keep var=$name}",
            "{keep var=$name}",
            '{drop var=t}',
            "{'$name'|kept}",
            "{'$name'|kept}",
            "{'$name'|poke:$value}",
            "{stack a=$value}{stack}x{/stack}{/stack}",
        ));
    }

    public static function assignByReference(object $holder, int $version, string $name, mixed &$value): void
    {
        if ($version < 5) {
            $holder->{$version === 2 ? 'assign_by_ref' : 'assignByRef'}($name, $value);
            return;
        }
        $holder->assign($name, null, false, $holder::SCOPE_LOCAL);
        $holder->tpl_vars[$name]->value = &$value;
    }

    /** @param array<string, mixed> $attributes */
    public static function peek(array $attributes, object $template): string
    {
        return self::shown(self::read($template, $attributes['var']));
    }

    /** @param array<string, mixed> $attributes */
    public static function peekall(array $attributes, object $template): string
    {
        return self::shown(array_intersect_key(self::read($template, null), array_flip(PlainStatements::NAMES)));
    }

    /** @param array<string, mixed> $attributes */
    public static function put(array $attributes, object $template): void
    {
        $template->assign($attributes['var'], $attributes['value']);
    }

    /** @param array<string, mixed> $attributes */
    public static function alter(array $attributes, object $template): void
    {
        if (self::$version === 2) {
            $template->_tpl_vars[$attributes['var']] = $attributes['value'];
        } elseif (isset($template->tpl_vars[$attributes['var']])) {
            $template->tpl_vars[$attributes['var']]->value = $attributes['value'];
        }
    }

    /** @param array<string, mixed> $attributes */
    public static function bind(array $attributes, object $template): void
    {
        self::assignByReference($template, self::$version, $attributes['var'], self::$bound);
    }

    /** @param array<string, mixed> $attributes */
    public static function keep(array $attributes, object $template): void
    {
        self::$template = $template;
        if (self::$version === 2) {
            self::$variable = &$template->get_template_vars($attributes['var']);
        } else {
            self::$variable = $template->tpl_vars[$attributes['var']] ?? null;
        }
    }

    /** @param array<string, mixed> $attributes */
    public static function drop(array $attributes, object $template): void
    {
        $template->{self::$version === 2 ? 'clear_assign' : 'clearAssign'}($attributes['var']);
    }

    public static function kept(string $name): string
    {
        $variable = self::$version === 2 ? self::$variable : self::$variable?->value;
        return self::shown([self::read(self::$template ?? self::$smarty, $name), $variable, self::$bound]);
    }

    public static function poke(string $name, mixed $value): string
    {
        (self::$template ?? self::$smarty)->assign($name, $value);
        self::$bound = 'poked';
        return '';
    }

    /** @param array<string, mixed> $attributes */
    public static function stack(array $attributes, ?string $content, object $template): string
    {
        if ($content === null || self::$version === 5) {
            return $content ?? '';
        }
        if (self::$version === 2) {
            $stack = &$template->_tag_stack;
        } else {
            $stack = &$template->smarty->_cache['_tag_stack'];
        }
        $stack[0][1]['seen'] = true;
        return self::shown([end($stack), count($stack)]) . $content;
    }

    private static function read(object $holder, ?string $name): mixed
    {
        return self::$version === 2 ? $holder->get_template_vars($name) : $holder->getTemplateVars($name);
    }

    private static function shown(mixed $value): string
    {
        return (string) json_encode($value, JSON_PARTIAL_OUTPUT_ON_ERROR);
    }
}
