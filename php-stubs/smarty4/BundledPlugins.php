<?php

/**
 * The functions of Smarty 4's own plugin files, for applications that require those files and call them.
 * Each is declared only when its file is asked for, since applications use the same names for their own.
 */
final class SmartyNative_BundledPlugins
{
    public static function declare(string $function): void
    {
        switch ($function) {
            case 'smarty_modifier_capitalize':
                function smarty_modifier_capitalize(...$arguments)
                {
                    return SmartyNative\builtin_modifier('capitalize', ...$arguments);
                }
                break;
            case 'smarty_modifier_count':
                function smarty_modifier_count(...$arguments)
                {
                    return SmartyNative\builtin_modifier('count', ...$arguments);
                }
                break;
            case 'smarty_modifier_date_format':
                function smarty_modifier_date_format(...$arguments)
                {
                    return SmartyNative\builtin_modifier('date_format', ...$arguments);
                }
                break;
            case 'smarty_modifier_debug_print_var':
                function smarty_modifier_debug_print_var(...$arguments)
                {
                    return SmartyNative\builtin_modifier('debug_print_var', ...$arguments);
                }
                break;
            case 'smarty_modifier_escape':
                function smarty_modifier_escape(...$arguments)
                {
                    return SmartyNative\builtin_modifier('escape', ...$arguments);
                }
                break;
            case 'smarty_modifier_explode':
                function smarty_modifier_explode(...$arguments)
                {
                    return SmartyNative\builtin_modifier('explode', ...$arguments);
                }
                break;
            case 'smarty_modifier_implode':
                function smarty_modifier_implode(...$arguments)
                {
                    return SmartyNative\builtin_modifier('implode', ...$arguments);
                }
                break;
            case 'smarty_modifier_mb_wordwrap':
                function smarty_modifier_mb_wordwrap(...$arguments)
                {
                    return SmartyNative\builtin_modifier('mb_wordwrap', ...$arguments);
                }
                break;
            case 'smarty_modifier_number_format':
                function smarty_modifier_number_format(...$arguments)
                {
                    return SmartyNative\builtin_modifier('number_format', ...$arguments);
                }
                break;
            case 'smarty_modifier_regex_replace':
                function smarty_modifier_regex_replace(...$arguments)
                {
                    return SmartyNative\builtin_modifier('regex_replace', ...$arguments);
                }
                break;
            case 'smarty_modifier_replace':
                function smarty_modifier_replace(...$arguments)
                {
                    return SmartyNative\builtin_modifier('replace', ...$arguments);
                }
                break;
            case 'smarty_modifier_spacify':
                function smarty_modifier_spacify(...$arguments)
                {
                    return SmartyNative\builtin_modifier('spacify', ...$arguments);
                }
                break;
            case 'smarty_modifier_truncate':
                function smarty_modifier_truncate(...$arguments)
                {
                    return SmartyNative\builtin_modifier('truncate', ...$arguments);
                }
                break;
            case 'smarty_function_counter':
                function smarty_function_counter($params, $template = null)
                {
                    return SmartyNative\builtin_function('counter', $params, $template);
                }
                break;
            case 'smarty_function_cycle':
                function smarty_function_cycle($params, $template = null)
                {
                    return SmartyNative\builtin_function('cycle', $params, $template);
                }
                break;
            case 'smarty_function_fetch':
                function smarty_function_fetch($params, $template = null)
                {
                    return SmartyNative\builtin_function('fetch', $params, $template);
                }
                break;
            case 'smarty_function_html_checkboxes':
                function smarty_function_html_checkboxes($params, $template = null)
                {
                    return SmartyNative\builtin_function('html_checkboxes', $params, $template);
                }
                break;
            case 'smarty_function_html_image':
                function smarty_function_html_image($params, $template = null)
                {
                    return SmartyNative\builtin_function('html_image', $params, $template);
                }
                break;
            case 'smarty_function_html_options':
                function smarty_function_html_options($params, $template = null)
                {
                    return SmartyNative\builtin_function('html_options', $params, $template);
                }
                break;
            case 'smarty_function_html_radios':
                function smarty_function_html_radios($params, $template = null)
                {
                    return SmartyNative\builtin_function('html_radios', $params, $template);
                }
                break;
            case 'smarty_function_html_select_date':
                function smarty_function_html_select_date($params, $template = null)
                {
                    return SmartyNative\builtin_function('html_select_date', $params, $template);
                }
                break;
            case 'smarty_function_html_select_time':
                function smarty_function_html_select_time($params, $template = null)
                {
                    return SmartyNative\builtin_function('html_select_time', $params, $template);
                }
                break;
            case 'smarty_function_html_table':
                function smarty_function_html_table($params, $template = null)
                {
                    return SmartyNative\builtin_function('html_table', $params, $template);
                }
                break;
            case 'smarty_function_mailto':
                function smarty_function_mailto($params, $template = null)
                {
                    return SmartyNative\builtin_function('mailto', $params, $template);
                }
                break;
            case 'smarty_function_math':
                function smarty_function_math($params, $template = null)
                {
                    return SmartyNative\builtin_function('math', $params, $template);
                }
                break;
            case 'smarty_block_textformat':
                function smarty_block_textformat($params, $content, $template, &$repeat)
                {
                    return SmartyNative\builtin_block('textformat', $params, $content, $template, $repeat);
                }
                break;
            case 'smarty_outputfilter_trimwhitespace':
                function smarty_outputfilter_trimwhitespace($source)
                {
                    return SmartyNative\trim_whitespace($source);
                }
                break;
            case 'smarty_variablefilter_htmlspecialchars':
                function smarty_variablefilter_htmlspecialchars($source)
                {
                    return htmlspecialchars((string) $source, ENT_QUOTES, Smarty::$_CHARSET);
                }
                break;
            case 'smarty_function_escape_special_chars':
                function smarty_function_escape_special_chars($string)
                {
                    return SmartyNative\escape_special_chars($string);
                }
                break;
            case 'smarty_literal_compiler_param':
                function smarty_literal_compiler_param($params, $index, $default = null)
                {
                    return SmartyNative\literal_parameter($params, $index, $default);
                }
                break;
            case 'smarty_make_timestamp':
                function smarty_make_timestamp($string)
                {
                    return SmartyNative\make_timestamp($string);
                }
                break;
            case 'smarty_mb_str_replace':
                function smarty_mb_str_replace($search, $replace, $subject, &$count = 0)
                {
                    [$replaced, $count] = SmartyNative\replace_counting($search, $replace, $subject);
                    return $replaced;
                }
                break;
            case 'smarty_mb_to_unicode':
                function smarty_mb_to_unicode($string, $encoding = null)
                {
                    return unpack('N*', mb_convert_encoding($string, 'UTF-32BE', $encoding ?: null));
                }
                break;
            case 'smarty_mb_from_unicode':
                function smarty_mb_from_unicode($unicode, $encoding = null)
                {
                    $wide = pack('N*', ...array_values((array) $unicode));
                    return mb_convert_encoding($wide, $encoding ?: mb_internal_encoding(), 'UTF-32BE');
                }
                break;
        }
    }
}
