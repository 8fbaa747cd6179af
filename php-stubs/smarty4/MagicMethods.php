<?php

namespace SmartyNative;

use Smarty;
use Smarty_CacheResource;
use Smarty_Data;
use Smarty_Internal_Data as Data;
use Smarty_Internal_Debug;
use Smarty_Internal_Template as Template;
use Smarty_Internal_TemplateBase as TemplateBase;
use Smarty_Resource;

/**
 * The methods that Smarty 4 reaches through `__call()`, each with its object first.
 * They must stay undeclared there, since subclasses use their names with other signatures.
 */
final class MagicMethods
{
    /**
     * @param string|array $tpl_var
     * @return object
     */
    public static function clearAssign(Data $data, $tpl_var)
    {
        \SmartyNative\clear_assign($data, $tpl_var);
        return $data;
    }

    public static function clearAllAssign(Data $data): Data
    {
        $data->tpl_vars = [];
        return $data;
    }

    /**
     * @param string|null $varName
     * @return mixed
     */
    public static function getGlobal(Data $data, $varName = null)
    {
        return \SmartyNative\get_global($varName);
    }

    /**
     * @param string $variable
     * @return string|null
     */
    public static function getStreamVariable(Data $data, $variable)
    {
        return \SmartyNative\get_stream_variable($data, $variable);
    }

    /**
     * @param string $config_file
     * @param string|string[]|null $sections
     * @return object
     */
    public static function configLoad(Data $data, $config_file, $sections = null)
    {
        \SmartyNative\config_load($data, $config_file, $sections);
        return $data;
    }

    /**
     * @param string|null $varName
     * @param bool $errorEnable
     * @return mixed
     */
    public static function getConfigVariable(Data $data, $varName = null, $errorEnable = true)
    {
        return \SmartyNative\get_config_variable($data, $varName, $errorEnable);
    }

    /**
     * @param string|null $varname
     * @param bool $search_parents
     * @return mixed
     */
    public static function getConfigVars(Data $data, $varname = null, $search_parents = true)
    {
        return \SmartyNative\get_config_vars($data, $varname, $search_parents);
    }

    /**
     * @param string|null $name
     * @return object
     */
    public static function clearConfig(Data $data, $name = null)
    {
        \SmartyNative\clear_config($data, $name);
        return $data;
    }

    /** @param string|null $name */
    public static function createData(TemplateBase $object, ?Data $parent = null, $name = null): Smarty_Data
    {
        $data = new Smarty_Data($parent, $object->_getSmartyObj(), $name);
        if ($data->smarty->debugging) {
            Smarty_Internal_Debug::register_data($data);
        }
        return $data;
    }

    /**
     * @param string $type
     * @param string $name
     */
    public static function unregisterPlugin(TemplateBase $object, $type, $name): TemplateBase
    {
        unset($object->_getSmartyObj()->registered_plugins[$type][$name]);
        return $object;
    }

    /**
     * @param string $object_name
     * @return object
     */
    public static function getRegisteredObject(TemplateBase $object, $object_name)
    {
        return \SmartyNative\get_registered_object($object, $object_name);
    }

    /** @param string $object_name */
    public static function unregisterObject(TemplateBase $object, $object_name): TemplateBase
    {
        unset($object->_getSmartyObj()->registered_objects[$object_name]);
        return $object;
    }

    /**
     * @param string $class_name
     * @param string $class_impl
     * @return object
     */
    public static function registerClass(TemplateBase $object, $class_name, $class_impl)
    {
        \SmartyNative\register_class($object, $class_name, $class_impl);
        return $object;
    }

    /** @param string $name */
    public static function registerResource(TemplateBase $object, $name, Smarty_Resource|array $handler): TemplateBase
    {
        $object->_getSmartyObj()->registered_resources[$name] = is_array($handler) ? [$handler, false] : $handler;
        return $object;
    }

    /** @param string $type */
    public static function unregisterResource(TemplateBase $object, $type): TemplateBase
    {
        unset($object->_getSmartyObj()->registered_resources[$type]);
        return $object;
    }

    /** @param string $name */
    public static function registerCacheResource(
        TemplateBase $object,
        $name,
        Smarty_CacheResource $handler
    ): TemplateBase {
        $object->_getSmartyObj()->registered_cache_resources[$name] = $handler;
        return $object;
    }

    /** @param string $name */
    public static function unregisterCacheResource(TemplateBase $object, $name): TemplateBase
    {
        unset($object->_getSmartyObj()->registered_cache_resources[$name]);
        return $object;
    }

    /**
     * @param callable $callback
     * @return object
     */
    public static function registerDefaultPluginHandler(TemplateBase $object, $callback)
    {
        \SmartyNative\register_default_plugin_handler($object, $callback);
        return $object;
    }

    /**
     * @param callable $callback
     * @return object
     */
    public static function registerDefaultTemplateHandler(TemplateBase $object, $callback)
    {
        \SmartyNative\register_default_template_handler($object, $callback);
        return $object;
    }

    /**
     * @param callable $callback
     * @return object
     */
    public static function registerDefaultConfigHandler(TemplateBase $object, $callback)
    {
        \SmartyNative\register_default_config_handler($object, $callback);
        return $object;
    }

    /**
     * @param string $type
     * @param callable|string $callback
     * @return object
     */
    public static function unregisterFilter(TemplateBase $object, $type, $callback)
    {
        \SmartyNative\unregister_filter($object, $type, $callback);
        return $object;
    }

    /**
     * @param string $type
     * @param string $name
     * @return object
     */
    public static function unloadFilter(TemplateBase $object, $type, $name)
    {
        \SmartyNative\unregister_filter($object, $type, "smarty_{$type}filter_$name");
        return $object;
    }

    /**
     * @param string|null $type
     * @return array
     */
    public static function getAutoloadFilters(TemplateBase $object, $type = null)
    {
        return \SmartyNative\get_autoload_filters($object, $type);
    }

    /**
     * @param array|string $filters
     * @param string|null $type
     * @return object
     */
    public static function addAutoloadFilters(TemplateBase $object, $filters, $type = null)
    {
        \SmartyNative\add_autoload_filters($object, $filters, $type);
        return $object;
    }

    /**
     * @param array|string $filters
     * @param string|null $type
     * @return object
     */
    public static function setAutoloadFilters(TemplateBase $object, $filters, $type = null)
    {
        \SmartyNative\set_autoload_filters($object, $filters, $type);
        return $object;
    }

    /** @return string[] */
    public static function getDefaultModifiers(TemplateBase $object)
    {
        return $object->_getSmartyObj()->default_modifiers;
    }

    /** @param string|string[] $modifiers */
    public static function addDefaultModifiers(TemplateBase $object, $modifiers): TemplateBase
    {
        return self::setDefaultModifiers($object, array_merge(self::getDefaultModifiers($object), (array) $modifiers));
    }

    /** @param string|string[] $modifiers */
    public static function setDefaultModifiers(TemplateBase $object, $modifiers): TemplateBase
    {
        $object->_getSmartyObj()->default_modifiers = (array) $modifiers;
        return $object;
    }

    public static function getLiterals(TemplateBase $object): array
    {
        return (array) $object->_getSmartyObj()->literals;
    }

    /**
     * @param string|string[]|null $literals
     * @return object
     */
    public static function addLiterals(TemplateBase $object, $literals = null)
    {
        \SmartyNative\add_literals($object, $literals);
        return $object;
    }

    /**
     * @param string|string[]|null $literals
     * @return object
     */
    public static function setLiterals(TemplateBase $object, $literals = null)
    {
        \SmartyNative\set_literals($object, $literals);
        return $object;
    }

    /** @return string|null */
    public static function getDebugTemplate(TemplateBase $object)
    {
        return $object->_getSmartyObj()->debug_tpl;
    }

    /**
     * @param string $tpl_name
     * @return object
     */
    public static function setDebugTemplate(TemplateBase $object, $tpl_name)
    {
        \SmartyNative\set_debug_template($object, $tpl_name);
        return $object;
    }

    /**
     * @param string|object|null $template
     * @return array[]
     */
    public static function getTags(TemplateBase $object, $template = null)
    {
        return (new \Smarty_Internal_Method_GetTags())->getTags($object, $template);
    }

    /** @return bool */
    public static function mustCompile(Template $template)
    {
        return \SmartyNative\must_compile($template);
    }

    /**
     * @param string|null $template_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @param string|null $type
     * @return int
     */
    public static function clearCache(
        Smarty $smarty,
        $template_name,
        $cache_id = null,
        $compile_id = null,
        $exp_time = null,
        $type = null
    ) {
        return \SmartyNative\clear_cache($smarty, $template_name, $cache_id, $compile_id, $exp_time, $type);
    }

    /**
     * @param int|null $exp_time
     * @param string|null $type
     * @return int
     */
    public static function clearAllCache(Smarty $smarty, $exp_time = null, $type = null)
    {
        return \SmartyNative\clear_all_cache($smarty, $exp_time, $type);
    }

    /**
     * @param string|null $resource_name
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @return int
     */
    public static function clearCompiledTemplate(
        Smarty $smarty,
        $resource_name = null,
        $compile_id = null,
        $exp_time = null
    ) {
        return \SmartyNative\clear_compiled_template($smarty, $resource_name, $compile_id, $exp_time);
    }

    /**
     * @param string $extension
     * @param bool $force_compile
     * @param int $time_limit
     * @param int|null $max_errors
     * @return int
     */
    public static function compileAllTemplates(
        Smarty $smarty,
        $extension = '.tpl',
        $force_compile = false,
        $time_limit = 0,
        $max_errors = null
    ) {
        return compile_all($smarty, $extension, $force_compile, $time_limit, $max_errors, false) ?? exit(1);
    }

    /**
     * @param string $extension
     * @param bool $force_compile
     * @param int $time_limit
     * @param int|null $max_errors
     * @return int
     */
    public static function compileAllConfig(
        Smarty $smarty,
        $extension = '.conf',
        $force_compile = false,
        $time_limit = 0,
        $max_errors = null
    ) {
        return compile_all($smarty, $extension, $force_compile, $time_limit, $max_errors, true) ?? exit(1);
    }
}
