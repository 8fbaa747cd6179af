<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_Template` and `Smarty\Template` have in common. */
trait TemplateMembers
{
    /** @var string|null */
    public $template_resource = null;

    /** @var string|null */
    public $templateId = null;

    /** @var callable[] */
    public $startRenderCallbacks = [];

    /** @var callable[] */
    public $endRenderCallbacks = [];

    /** @return bool */
    public function _isSubTpl()
    {
        return $this->parent instanceof self;
    }

    public function compileTemplateSource()
    {
        \SmartyNative\compile_template_source($this);
    }

    /**
     * @param string $content
     * @return bool
     */
    public function writeCachedContent($content)
    {
        return \SmartyNative\write_cached_content($this, $content);
    }
}
