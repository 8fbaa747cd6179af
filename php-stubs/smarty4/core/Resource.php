<?php

/** A kind of place that templates come from. */
abstract class Smarty_Resource
{
    use \SmartyNative\Common\ResourceMembers;

    /** @var array<string, string> The files of upstream's own resources. A change is refused. */
    public static $sysplugins = [
        'file' => 'smarty_internal_resource_file.php',
        'string' => 'smarty_internal_resource_string.php',
        'extends' => 'smarty_internal_resource_extends.php',
        'stream' => 'smarty_internal_resource_stream.php',
        'eval' => 'smarty_internal_resource_eval.php',
        'php' => 'smarty_internal_resource_php.php',
    ];

    /** @var bool Whether it renders its templates itself, in `renderUncompiled()`. */
    public $uncompiled = false;

    /** @var bool Whether its templates are compiled anew for each use. */
    public $recompiled = false;

    /** @var bool Whether it has `populateCompiledFilepath()`. */
    public $hasCompiledHandler = false;

    /**
     * @param string $type
     * @return Smarty_Resource
     */
    public static function load(Smarty $smarty, $type)
    {
        return \SmartyNative\resource_handler($smarty, $type);
    }

    /**
     * @param string $resource_name
     * @param string $default_resource
     * @return string[]
     */
    public static function parseResourceName($resource_name, $default_resource)
    {
        return \SmartyNative\parse_resource_name($resource_name, $default_resource);
    }

    /**
     * @param Smarty_Internal_TemplateBase $obj
     * @param string $template_resource
     * @return string
     */
    public static function getUniqueTemplateName($obj, $template_resource)
    {
        return \SmartyNative\unique_template_name($obj, $template_resource);
    }

    /**
     * @param string|null $template_resource
     * @return Smarty_Template_Source
     */
    public static function source(
        ?Smarty_Internal_Template $_template = null,
        ?Smarty $smarty = null,
        $template_resource = null
    ) {
        return Smarty_Template_Source::load($_template, $smarty, $template_resource);
    }

    /** Fills in the source's path, uid, timestamp and existence. */
    abstract public function populate(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null);

    // From the trait: getContent() to populateTimestamp()

    /**
     * @param string $resource_name
     * @param bool $isConfig
     * @return string
     */
    public function buildUniqueResourceName(Smarty $smarty, $resource_name, $isConfig = false)
    {
        return static::class . '#' . implode('#', $smarty->getTemplateDir(null, $isConfig)) . "#$resource_name";
    }

    // From the trait: getBasename() to checkTimestamps()
}
