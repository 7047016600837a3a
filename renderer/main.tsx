import { createRoot } from 'react-dom/client';
import { App } from './router/App.tsx';
import './styles/base.css';
import './styles/layout.css';
import './styles/close.css';
import './styles/reports.css';
import './styles/forms.css';
import './styles/exhibits.css';
import './styles/review.css';
import './styles/help.css';

// The token has become a cookie, and need not stay in the address bar.
if (location.search) history.replaceState(null, '', `/${location.hash}`);

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
