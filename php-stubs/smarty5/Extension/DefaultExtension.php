<?php

namespace Smarty\Extension;

use Smarty\BlockHandler;
use Smarty\Compile\Modifier;
use Smarty\FunctionHandler;

/** The built-in modifiers, functions and blocks. The engine runs them without going through this class. */
class DefaultExtension extends Base
{
    /** @return callable|null */
    public function getModifierCallback(string $modifierName)
    {
        if (method_exists($this, "smarty_modifier_$modifierName")) {
            return [$this, "smarty_modifier_$modifierName"];
        }
        return \SmartyNative\is_builtin('modifier', $modifierName)
            ? static fn (...$arguments) => \SmartyNative\builtin_modifier($modifierName, ...$arguments)
            : null;
    }

    public function getModifierCompiler(string $modifier): ?Modifier\ModifierCompilerInterface
    {
        return \SmartyNative\stock_modifier_compiler($modifier);
    }

    public function getFunctionHandler(string $functionName): ?FunctionHandler\FunctionHandlerInterface
    {
        $class = FunctionHandler::class . '\\' . str_replace('_', '', ucwords($functionName, '_'));
        return \SmartyNative\is_builtin('function', $functionName) ? new $class() : null;
    }

    public function getBlockHandler(string $blockTagName): ?BlockHandler\BlockHandlerInterface
    {
        return $blockTagName === 'textformat' ? new BlockHandler\TextFormat() : null;
    }

    /**
     * @param string $string
     * @param bool $uc_digits
     * @param bool $lc_rest
     * @return mixed
     */
    public function smarty_modifier_capitalize($string, $uc_digits = false, $lc_rest = false)
    {
        return \SmartyNative\builtin_modifier('capitalize', ...func_get_args());
    }

    /**
     * @param mixed $arrayOrObject
     * @param int $mode
     * @return mixed
     */
    public function smarty_modifier_count($arrayOrObject, $mode = 0)
    {
        return \SmartyNative\builtin_modifier('count', ...func_get_args());
    }

    /**
     * @param mixed $string
     * @param string|null $format
     * @param mixed $default_date
     * @param string $formatter
     * @return mixed
     */
    public function smarty_modifier_date_format($string, $format = null, $default_date = '', $formatter = 'auto')
    {
        return \SmartyNative\builtin_modifier('date_format', ...func_get_args());
    }

    /**
     * @param mixed $var
     * @param int $max
     * @param int $length
     * @param int $depth
     * @param object[] $objects
     * @return mixed
     */
    public function smarty_modifier_debug_print_var($var, $max = 10, $length = 40, $depth = 0, $objects = [])
    {
        return \SmartyNative\builtin_modifier('debug_print_var', ...func_get_args());
    }

    /**
     * @param string $string
     * @param string $esc_type
     * @param string|null $char_set
     * @param bool $double_encode
     * @return mixed
     */
    public function smarty_modifier_escape($string, $esc_type = 'html', $char_set = null, $double_encode = true)
    {
        return \SmartyNative\builtin_modifier('escape', ...func_get_args());
    }

    /**
     * @param string $separator
     * @param string $string
     * @return mixed
     */
    public function smarty_modifier_explode($separator, $string, ?int $limit = null)
    {
        return \SmartyNative\builtin_modifier('explode', ...func_get_args());
    }

    /**
     * @param mixed $values
     * @param mixed $separator
     * @return mixed
     */
    public function smarty_modifier_implode($values, $separator = '')
    {
        return \SmartyNative\builtin_modifier('implode', ...func_get_args());
    }

    /**
     * @param mixed $needle
     * @param mixed $array
     * @param bool $strict
     * @return mixed
     */
    public function smarty_modifier_in_array($needle, $array, $strict = false)
    {
        return \SmartyNative\builtin_modifier('in_array', ...func_get_args());
    }

    /**
     * @param mixed $values
     * @param mixed $separator
     * @return mixed
     */
    public function smarty_modifier_join($values, $separator = '')
    {
        return \SmartyNative\builtin_modifier('join', ...func_get_args());
    }

    /**
     * @param string $str
     * @param int $width
     * @param string $break
     * @param bool $cut
     * @return mixed
     */
    public function smarty_modifier_mb_wordwrap($str, $width = 75, $break = "\n", $cut = false)
    {
        return \SmartyNative\builtin_modifier('mb_wordwrap', ...func_get_args());
    }

    /** @return mixed */
    public function smarty_modifier_number_format(
        ?float $num,
        int $decimals = 0,
        ?string $decimal_separator = '.',
        ?string $thousands_separator = ','
    ) {
        return \SmartyNative\builtin_modifier('number_format', ...func_get_args());
    }

    /**
     * @param string $string
     * @param mixed $search
     * @param mixed $replace
     * @param int $limit
     * @return mixed
     */
    public function smarty_modifier_regex_replace($string, $search, $replace, $limit = -1)
    {
        return \SmartyNative\builtin_modifier('regex_replace', ...func_get_args());
    }

    /**
     * @param string $string
     * @param mixed $search
     * @param mixed $replace
     * @return mixed
     */
    public function smarty_modifier_replace($string, $search, $replace)
    {
        return \SmartyNative\builtin_modifier('replace', ...func_get_args());
    }

    /**
     * @param string $string
     * @param string $spacify_char
     * @return mixed
     */
    public function smarty_modifier_spacify($string, $spacify_char = ' ')
    {
        return \SmartyNative\builtin_modifier('spacify', ...func_get_args());
    }

    /**
     * @param string $string
     * @param string $separator
     * @return mixed
     */
    public function smarty_modifier_split($string, $separator, ?int $limit = null)
    {
        return \SmartyNative\builtin_modifier('split', ...func_get_args());
    }

    /**
     * @param string $string
     * @param int $length
     * @param string $etc
     * @param bool $break_words
     * @param bool $middle
     * @return mixed
     */
    public function smarty_modifier_truncate($string, $length = 80, $etc = '...', $break_words = false, $middle = false)
    {
        return \SmartyNative\builtin_modifier('truncate', ...func_get_args());
    }
}
