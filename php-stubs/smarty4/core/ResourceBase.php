<?php

/** What compiled and cached templates have in common. */
#[\AllowDynamicProperties]
abstract class Smarty_Template_Resource_Base
{
    use \SmartyNative\Common\GeneratedFileMembers;

    // From the trait: $filepath to $compile_id

    /** @var bool */
    public $processed = false;

    /** @var bool */
    public $has_nocache_code = false;

    /** @var string|null */
    public $content = null;

    /** @var bool */
    public $isCache = false;

    // From the trait: __get() to getTimeStamp()

    abstract public function process(Smarty_Internal_Template $_template);

    /**
     * @param mixed $unifunc
     * @return never
     */
    public function getRenderedTemplateCode(Smarty_Internal_Template $_template, $unifunc = null)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
