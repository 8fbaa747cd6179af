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
            // The build writes a case for each modifier, function tag and block tag in the table of crates/builtins.
            // They declare smarty_modifier_NAME(...$arguments), smarty_function_NAME($params, $template = null) and
            // smarty_block_NAME($params, $content, $template, &$repeat).
            // @generated: plugin functions of Smarty 4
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
