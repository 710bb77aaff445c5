export { Findings } from '../../localization/run/findings';
