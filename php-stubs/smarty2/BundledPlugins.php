<?php

/**
 * The functions of Smarty 2's plugins/ and internals/ folders, for applications that require those files and call them.
 * Each is declared only when its file is asked for, since applications use the same names for their own.
 */
final class SmartyNative_BundledPlugins
{
    public static function declare(string $function): void
    {
        switch ($function) {
            // The build writes a case for each modifier, function tag and block tag in the table of crates/builtins.
            // @generated: plugin functions of Smarty 2
            case 'smarty_outputfilter_trimwhitespace':
                function smarty_outputfilter_trimwhitespace($source)
                {
                    return SmartyNative\Classic\trim_whitespace($source);
                }
                break;
            case 'smarty_make_timestamp':
                function smarty_make_timestamp($string)
                {
                    return SmartyNative\make_timestamp($string);
                }
                break;
            case 'smarty_function_escape_special_chars':
                function smarty_function_escape_special_chars($string)
                {
                    return SmartyNative\Classic\escape_special_chars($string);
                }
                break;
            case 'smarty_function_config_load':
                function smarty_function_config_load($params, $smarty)
                {
                    return SmartyNative\Classic\config_load($smarty, $params);
                }
                break;
            case 'smarty_function_debug':
                function smarty_function_debug($params, $smarty)
                {
                    return SmartyNative\Classic\debug($smarty, $params);
                }
                break;
            case 'smarty_function_eval':
                function smarty_function_eval($params, $smarty)
                {
                    return SmartyNative\Classic\eval($smarty, $params);
                }
                break;
            case 'smarty_core_assemble_plugin_filepath':
                function smarty_core_assemble_plugin_filepath($params, $smarty)
                {
                    return SmartyNative\Classic\get_plugin_filepath($smarty, $params['type'], $params['name']);
                }
                break;
            case 'smarty_core_create_dir_structure':
                function smarty_core_create_dir_structure($params, $smarty)
                {
                    return SmartyNative\Classic\make_folder($smarty, $params['dir']);
                }
                break;
            case 'smarty_core_display_debug_console':
                function smarty_core_display_debug_console($params, $smarty)
                {
                    return SmartyNative\Classic\debug($smarty);
                }
                break;
            case 'smarty_core_get_include_path':
                function smarty_core_get_include_path(&$params, $smarty)
                {
                    return SmartyNative\Classic\get_include_path([&$params]);
                }
                break;
            case 'smarty_core_get_microtime':
                function smarty_core_get_microtime($params, $smarty)
                {
                    return SmartyNative\Classic\microtime();
                }
                break;
            case 'smarty_core_is_secure':
                function smarty_core_is_secure($params, $smarty)
                {
                    return SmartyNative\Classic\is_secure($smarty, $params);
                }
                break;
            case 'smarty_core_is_trusted':
                function smarty_core_is_trusted($params, $smarty)
                {
                    return SmartyNative\Classic\is_trusted($smarty, $params);
                }
                break;
            case 'smarty_core_load_plugins':
                function smarty_core_load_plugins($params, $smarty)
                {
                    return SmartyNative\Classic\load_plugins($smarty, $params['plugins']);
                }
                break;
            case 'smarty_core_load_resource_plugin':
                function smarty_core_load_resource_plugin($params, $smarty)
                {
                    return SmartyNative\Classic\load_resource_plugin($smarty, $params['type']);
                }
                break;
            case 'smarty_core_rm_auto':
                function smarty_core_rm_auto($params, $smarty)
                {
                    return SmartyNative\Classic\rm_auto($smarty, $params);
                }
                break;
            case 'smarty_core_rmdir':
                function smarty_core_rmdir($params, $smarty)
                {
                    return SmartyNative\Classic\rmdir($smarty, $params);
                }
                break;
            case 'smarty_core_run_insert_handler':
                function smarty_core_run_insert_handler($params, $smarty)
                {
                    return SmartyNative\insert($params['args'], $smarty);
                }
                break;
            case 'smarty_core_write_file':
                function smarty_core_write_file($params, $smarty)
                {
                    return SmartyNative\Classic\write_file($smarty, $params['filename'], $params['contents']);
                }
                break;
            default:
                // The other files only make sense with templates that have been compiled to PHP.
                SmartyNative\refuse_internal("$function()");
        }
    }
}
