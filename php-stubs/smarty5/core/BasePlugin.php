<?php

namespace Smarty\Resource;

use Smarty\Smarty;
use Smarty\Template;
use Smarty\Template\Source;

/** A kind of place that templates come from. */
abstract class BasePlugin
{
    use \SmartyNative\Common\ResourceMembers;

    /** @var array */
    public static $sysplugins = [
        'file' => FilePlugin::class,
        'string' => StringPlugin::class,
        'extends' => ExtendsPlugin::class,
        'stream' => StreamPlugin::class,
        'eval' => StringEval::class,
    ];

    /** @var bool Whether its templates are compiled anew for each use. */
    public $recompiled = false;

    /**
     * @param string $type
     * @return BasePlugin
     */
    public static function load(Smarty $smarty, $type)
    {
        return \SmartyNative\resource_handler($smarty, $type);
    }

    /** Fills in the source's uid, timestamp and existence. */
    abstract public function populate(Source $source, ?Template $_template = null);

    // From the trait: getContent() to getBasename()

    public function supportsCompiledTemplates(): bool
    {
        return true;
    }

    // From the trait: checkTimestamps()
}
