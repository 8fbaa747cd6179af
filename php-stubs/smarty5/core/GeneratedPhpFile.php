<?php

namespace Smarty\Template;

/** What compiled and cached templates have in common. */
#[\AllowDynamicProperties]
abstract class GeneratedPhpFile
{
    use \SmartyNative\Common\GeneratedFileMembers;

    // From the trait: $filepath to $compile_id

    /** @var bool */
    protected $processed = false;

    /** @var bool */
    private $has_nocache_code = false;

    // From the trait: __get() to getTimeStamp()

    public function getNocacheCode(): bool
    {
        return $this->has_nocache_code;
    }

    public function setNocacheCode(bool $has_nocache_code): void
    {
        $this->has_nocache_code = $has_nocache_code;
    }

    /**
     * @param mixed $unifunc
     * @return never
     */
    protected function getRenderedTemplateCode(\Smarty\Template $_template, $unifunc)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /**
     * @param mixed $file_dependency
     * @return never
     */
    protected function checkFileDependencies($file_dependency, \Smarty\Template $_template): bool
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
